// Helpers that put built-ins in place. They run at every start, so they check nothing.

// uses core/base.js: Accessor, Configurable, Hidden, SymbolSpecies, SymbolToStringTag

function reserveGlobals(names) {
  for (let i = 0; i < names.length; i++) $defineData(GlobalObject, names[i], undefined, Hidden);
}

function defineValue(target, key, value, flags) {
  $defineData(target, key, value, flags);
  return value;
}

function defineGlobal(name, value) {
  $defineData(GlobalObject, name, value, Hidden);
  return value;
}

// Copies the methods and accessors of a literal to target, not enumerable. The
// label is for reports, and is read when the call is lowered.
function defineMethods(label, target, members) {
  copyMembers(target, members, $ownNames(members));
  copyMembers(target, members, $ownSymbols(members));
  return target;
}

function copyMembers(target, members, keys) {
  const count = keys.length;
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    if ($ownFlags(members, key) & Accessor) {
      $defineAccessor(target, key, $ownGetter(members, key), $ownSetter(members, key), Configurable);
    } else {
      $defineData(target, key, members[key], Hidden);
    }
  }
}

// Names a constructor and ties it to its prototype.
function linkConstructor(name, prototype, constructor) {
  namedBuiltin(name, constructor);
  $defineData(constructor, 'prototype', prototype, 0);
  $defineData(prototype, 'constructor', constructor, Hidden);
  return constructor;
}

// The same, and makes it a global.
function defineConstructor(name, prototype, constructor) {
  return defineGlobal(name, linkConstructor(name, prototype, constructor));
}

function defineToStringTag(target, tag) {
  $defineData(target, SymbolToStringTag, tag, Configurable);
}

function defineSpecies(constructor) {
  const getter = namedBuiltin('get [Symbol.species]', { getter() { return this; } }.getter);
  $defineAccessor(constructor, SymbolSpecies, getter, undefined, Configurable);
  return getter;
}

function namedBuiltin(name, fn) {
  $defineData(fn, 'name', name, Configurable);
  $setSlot(fn, 'nativeName', name);
  return fn;
}

// The label is for reports, and is read when the call is lowered.
function builtinNamed(label, fn) {
  return fn;
}

// Adds value to one of the library's own arrays.
function append(list, value) {
  $init(list, list.length, value);
}

// A fresh array of the elements of one of the library's own arrays, from start on.
function listFrom(list, start) {
  const rest = [];
  for (let i = start; i < list.length; i++) {
    const value = $ownValue(list, i);
    $init(rest, rest.length, value);
  }
  return rest;
}

function appendAll(list, values) {
  for (let i = 0; i < values.length; i++) {
    const value = $ownValue(values, i);
    $init(list, list.length, value);
  }
  return list;
}

// list[index], where list has no holes or accessors and index is below its
// length. Unlike list[index], it is not "maybe undefined" when the length is unknown.
function elementAt(list, index) {
  return $ownValue(list, index);
}

// An optional argument. Reading past the end of the list would consult Array.prototype.
function argumentAt(list, index) {
  return index < list.length ? $ownValue(list, index) : undefined;
}

function listIncludes(list, value) {
  for (let i = 0; i < list.length; i++) {
    if (elementAt(list, i) === value) return true;
  }
  return false;
}
