// Floats of half precision. buffer_store.js converts them.

// uses core/base.js: DataViewPrototype
// uses core/define.js: defineMethods
// uses builtins/buffer_store.js: toElement
// uses builtins/dataview.js: getViewValue, setViewValue
// uses builtins/math.js: MathObject
// uses builtins/typedarray.js: TypedArrayConstructors, constructTypedArray, defineTypedArray

TypedArrayConstructors.Float16Array = defineTypedArray('Float16Array', 2, function (a, b, c) {
  return constructTypedArray('Float16Array', new.target, a, b, c);
});

defineMethods('Math', MathObject, {
  f16round(x) {
    return toElement('Float16Array', x);
  },
});

defineMethods('DataView.prototype', DataViewPrototype, {
  getFloat16(offset, little = false) {
    return getViewValue(this, 'Float16Array', offset, little);
  },
  setFloat16(offset, value, little = false) {
    setViewValue(this, 'Float16Array', offset, value, little);
  },
});
