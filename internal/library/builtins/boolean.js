// ECMA-262 20.3 Boolean Objects.

// uses core/define.js: defineConstructor, defineMethods
// uses core/errors.js: incompatibleReceiver
// uses core/objects.js: createFromConstructor

// 20.3.1.1
defineConstructor('Boolean', BooleanPrototype, function (value) {
  if (new.target === undefined) return !!value;
  const wrapper = createFromConstructor(new.target, BooleanPrototype);
  $setSlot(wrapper, 'booleanData', !!value);
  return wrapper;
});

// 20.3.3
$setSlot(BooleanPrototype, 'booleanData', false);
defineMethods('Boolean.prototype', BooleanPrototype, {
  toString() {
    return `${thisBooleanValue(this)}`;
  },
  valueOf() {
    return thisBooleanValue(this);
  },
});

// 20.3.3.3.1
function thisBooleanValue(value) {
  if (typeof value === 'boolean') return value;
  return $hasSlot(value, 'booleanData') ? $getSlot(value, 'booleanData') : !!incompatibleReceiver(value, []);
}
