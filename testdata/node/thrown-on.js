// An error that is caught and thrown on stands where it was raised.
const nameOf = (user) => user.name; // expect: null-access
const idOf = (user) => user.id; // expect: null-access
const ageOf = (user) => user.age;
const anyUser = () => sealjs.oneOf(null, { name: 'a', id: 1, age: 2 });

try {
  ageOf(anyUser());
} catch {}

Promise.resolve(anyUser()).then(idOf).catch((error) => {
  throw error;
});

try {
  nameOf(anyUser());
} catch (error) {
  if (!(error instanceof RangeError)) throw error;
}
