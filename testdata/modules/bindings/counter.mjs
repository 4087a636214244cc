export let count = 0, { a, b: [c = 3], ...rest } = { a: 1, b: [], d: 4 };
export function increment() {
  count++;
  return this;
}
export { count as 'the count', increment as default };
