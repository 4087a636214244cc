export var value = 1;
export function hoisted() {
  return value;
}
