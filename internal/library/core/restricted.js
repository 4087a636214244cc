// ECMA-262 10.2.4.1 %ThrowTypeError%.
const ThrowTypeError = createThrowTypeError();

function createThrowTypeError() {
  const thrower = {
    thrower() {
      throw typeError('caller, callee and arguments cannot be used here');
    },
  }.thrower;
  $defineData(thrower, 'length', 0, 0);
  $defineData(thrower, 'name', '', 0);
  $preventExtensions(thrower);
  return thrower;
}
