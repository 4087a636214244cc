// ECMA-262 24.3 WeakMap Objects and 24.4 WeakSet Objects. Each is a dictionary
// by identity, since no program can see an entry being collected.

// uses core/base.js: WeakMapPrototype, WeakSetPrototype
// uses core/define.js: defineConstructor, defineMethods, defineToStringTag
// uses core/errors.js: incompatibleReceiver, requireNew, typeError
// uses core/objects.js: createFromConstructor
// uses builtins/map-table.js: fillWithEntries, fillWithValues
// uses builtins/symbol.js: isRegisteredSymbol

// 9.13
function canBeHeldWeakly(value) {
  return $isObject(value) || (typeof value === 'symbol' && !isRegisteredSymbol(value));
}

function weakKeyOf(value) {
  if (!canBeHeldWeakly(value)) throw typeError('the value cannot be held weakly');
  return weakIdentityOf(value);
}

// -1, which no dictionary has, for a value without an identity.
function weakIdentityOf(value) {
  return $isObject(value) || typeof value === 'symbol' ? $identity(value) : -1;
}

function removeWeakEntry(dictionary, key) {
  const identity = weakIdentityOf(key);
  if (!(identity in dictionary)) return false;
  $remove(dictionary, identity);
  return true;
}

// 24.3.1.1
defineConstructor('WeakMap', WeakMapPrototype, function (iterable = undefined) {
  requireNew(new.target);
  const map = createFromConstructor(new.target, WeakMapPrototype);
  $setSlot(map, 'weakMapData', $create(null));
  return fillWithEntries(map, iterable);
});

// 24.3.3
defineMethods('WeakMap.prototype', WeakMapPrototype, {
  delete(key) {
    if (!$hasSlot(this, 'weakMapData')) return incompatibleReceiver(this, []);
    return removeWeakEntry($getSlot(this, 'weakMapData'), key);
  },
  get(key) {
    if (!$hasSlot(this, 'weakMapData')) return incompatibleReceiver(this, []);
    const dictionary = $getSlot(this, 'weakMapData');
    return $knows('has', this, key) ? $ownValue(dictionary, weakIdentityOf(key)) : dictionary[weakIdentityOf(key)];
  },
  set(key, value) {
    if (!$hasSlot(this, 'weakMapData')) return incompatibleReceiver(this, [value]);
    $init($getSlot(this, 'weakMapData'), weakKeyOf(key), value);
    $learn('has', this, key);
    return this;
  },
  has(key) {
    if (!$hasSlot(this, 'weakMapData')) return incompatibleReceiver(this, []);
    if (!(weakIdentityOf(key) in $getSlot(this, 'weakMapData'))) return false;
    $learn('has', this, key);
    return true;
  },
});
defineToStringTag(WeakMapPrototype, 'WeakMap');

// 24.4.1.1
defineConstructor('WeakSet', WeakSetPrototype, function (iterable = undefined) {
  requireNew(new.target);
  const set = createFromConstructor(new.target, WeakSetPrototype);
  $setSlot(set, 'weakSetData', $create(null));
  return fillWithValues(set, iterable);
});

// 24.4.3
defineMethods('WeakSet.prototype', WeakSetPrototype, {
  delete(value) {
    if (!$hasSlot(this, 'weakSetData')) return incompatibleReceiver(this, []);
    return removeWeakEntry($getSlot(this, 'weakSetData'), value);
  },
  has(value) {
    if (!$hasSlot(this, 'weakSetData')) return incompatibleReceiver(this, []);
    return weakIdentityOf(value) in $getSlot(this, 'weakSetData');
  },
  add(value) {
    if (!$hasSlot(this, 'weakSetData')) return incompatibleReceiver(this, []);
    $init($getSlot(this, 'weakSetData'), weakKeyOf(value), true);
    return this;
  },
});
defineToStringTag(WeakSetPrototype, 'WeakSet');
