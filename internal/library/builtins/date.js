// Date objects (ECMA-262 §21.4). date_time.js has the arithmetic.

// uses core/base.js: Configurable, DatePrototype, Hidden, NodeMajor, SymbolToPrimitive
// uses core/conversions.js: ordinaryToPrimitive, toObject, toPrimitive
// uses core/define.js: append, defineConstructor, defineMethods
// uses core/errors.js: rangeError, typeError
// uses core/objects.js: getPrototypeFromConstructor
// uses builtins/date_time.js: DateField, HoursField, MillisecondsField, MinutesField, MonthField, SecondsField
// uses builtins/date_time.js: WeekdayField, YearField, anyTime, currentTime, fullYear, localField, nativeFormatTime
// uses builtins/date_time.js: parseTime, replaceFields, shiftZone, timeClip, timeOfArguments, utcField
// uses builtins/intl-options.js: consultLocale
// uses builtins/number.js: isFiniteNumber, isNaNNumber
// uses builtins/regexp.js: requireObjectReceiver
// uses builtins/string.js: rejectReceiver

function thisTimeValue(value) {
  if ($hasSlot(value, 'dateValue')) return $getSlot(value, 'dateValue');
  rejectReceiver(value);
  return $oneOf(anyTime(), NaN);
}

function setTimeValue(date, time) {
  if ($hasSlot(date, 'dateValue')) $setSlot(date, 'dateValue', time);
  return time;
}

function getDateField(date, field, local) {
  const time = thisTimeValue(date);
  if (isNaNNumber(time)) return NaN;
  return local ? localField(time, field) : utcField(time, field);
}

// The setters. The first of values counts even if it was not passed. Unlike the
// specification, V8 reads the time after converting it, and before Node 24 converts no more for an invalid date.
function setDateFields(date, first, values, passed, local) {
  thisTimeValue(date);
  const numbers = [+values[0]];
  const time = thisTimeValue(date);
  const invalid = isNaNNumber(time);
  const isFutile = invalid && first !== YearField;
  if (isFutile && NodeMajor < 24) return NaN;
  for (let i = 1; i < values.length && i < passed; i++) append(numbers, +values[i]);
  if (isFutile) return NaN;
  const changed = invalid ? replaceFields(0, first, numbers, false) : replaceFields(time, first, numbers, local);
  return setTimeValue(date, timeClip(local ? shiftZone(changed) : changed));
}

function formatLocalTime(date) {
  return isNaNNumber(thisTimeValue(date)) ? 'Invalid Date' : $anyString();
}

function formatTimeInLocale(method, date, locales, options) {
  if (isNaNNumber(thisTimeValue(date))) return 'Invalid Date';
  consultLocale(method, locales, options);
  return $anyString();
}

function timeOfValue(value) {
  if ($hasSlot(value, 'dateValue')) return $getSlot(value, 'dateValue');
  const primitive = toPrimitive(value, 'default');
  return typeof primitive === 'string' ? parseTime(primitive) : timeClip(+primitive);
}

function createDate(time, prototype) {
  const date = $create(prototype);
  $setSlot(date, 'dateValue', time);
  return date;
}

const DateConstructor = defineConstructor('Date', DatePrototype, function (value, _month, _date, _hours, _minutes, _seconds, _ms) {
  if (new.target === undefined) return $anyString();
  let time;
  if (arguments.length === 0) time = currentTime();
  else if (arguments.length === 1) time = timeOfValue(value);
  else time = timeClip(shiftZone(timeOfArguments(arguments)));
  return createDate(time, getPrototypeFromConstructor(new.target, DatePrototype));
});

defineMethods('Date', DateConstructor, {
  now() {
    return currentTime();
  },
  parse(string) {
    return parseTime(`${string}`);
  },
  UTC(_year, _month, _date, _hours, _minutes, _seconds, _ms) {
    return timeClip(timeOfArguments(arguments));
  },
});

defineMethods('Date.prototype', DatePrototype, {
  toString() { return formatLocalTime(this); },
  toDateString() { return formatLocalTime(this); },
  toTimeString() { return formatLocalTime(this); },
  toISOString() {
    const time = thisTimeValue(this);
    if (isNaNNumber(time)) throw rangeError('the date is invalid');
    return nativeFormatTime(time, 'toISOString');
  },
  toUTCString() {
    const time = thisTimeValue(this);
    return isNaNNumber(time) ? 'Invalid Date' : nativeFormatTime(time, 'toUTCString');
  },
  getFullYear() { return getDateField(this, YearField, true); },
  getMonth() { return getDateField(this, MonthField, true); },
  getDate() { return getDateField(this, DateField, true); },
  getHours() { return getDateField(this, HoursField, true); },
  getMinutes() { return getDateField(this, MinutesField, true); },
  getSeconds() { return getDateField(this, SecondsField, true); },
  getMilliseconds() { return getDateField(this, MillisecondsField, true); },
  getDay() { return getDateField(this, WeekdayField, true); },
  setFullYear(year, month, date) { return setDateFields(this, YearField, [year, month, date], arguments.length, true); },
  setMonth(month, date) { return setDateFields(this, MonthField, [month, date], arguments.length, true); },
  setDate(date) { return setDateFields(this, DateField, [date], arguments.length, true); },
  setHours(hours, minutes, seconds, milliseconds) { return setDateFields(this, HoursField, [hours, minutes, seconds, milliseconds], arguments.length, true); },
  setMinutes(minutes, seconds, milliseconds) { return setDateFields(this, MinutesField, [minutes, seconds, milliseconds], arguments.length, true); },
  setSeconds(seconds, milliseconds) { return setDateFields(this, SecondsField, [seconds, milliseconds], arguments.length, true); },
  setMilliseconds(milliseconds) { return setDateFields(this, MillisecondsField, [milliseconds], arguments.length, true); },
  getUTCFullYear() { return getDateField(this, YearField, false); },
  getUTCMonth() { return getDateField(this, MonthField, false); },
  getUTCDate() { return getDateField(this, DateField, false); },
  getUTCHours() { return getDateField(this, HoursField, false); },
  getUTCMinutes() { return getDateField(this, MinutesField, false); },
  getUTCSeconds() { return getDateField(this, SecondsField, false); },
  getUTCMilliseconds() { return getDateField(this, MillisecondsField, false); },
  getUTCDay() { return getDateField(this, WeekdayField, false); },
  setUTCFullYear(year, month, date) { return setDateFields(this, YearField, [year, month, date], arguments.length, false); },
  setUTCMonth(month, date) { return setDateFields(this, MonthField, [month, date], arguments.length, false); },
  setUTCDate(date) { return setDateFields(this, DateField, [date], arguments.length, false); },
  setUTCHours(hours, minutes, seconds, milliseconds) { return setDateFields(this, HoursField, [hours, minutes, seconds, milliseconds], arguments.length, false); },
  setUTCMinutes(minutes, seconds, milliseconds) { return setDateFields(this, MinutesField, [minutes, seconds, milliseconds], arguments.length, false); },
  setUTCSeconds(seconds, milliseconds) { return setDateFields(this, SecondsField, [seconds, milliseconds], arguments.length, false); },
  setUTCMilliseconds(milliseconds) { return setDateFields(this, MillisecondsField, [milliseconds], arguments.length, false); },
  getTime() { return thisTimeValue(this); },
  valueOf() { return thisTimeValue(this); },
  setTime(time) {
    thisTimeValue(this);
    return setTimeValue(this, timeClip(+time));
  },
  getTimezoneOffset() {
    return isNaNNumber(thisTimeValue(this)) ? NaN : $anyInteger(-86400, 86400) / 60;
  },
  getYear() { return getDateField(this, YearField, true) - 1900; },
  setYear(year) {
    thisTimeValue(this);
    return setDateFields(this, YearField, [fullYear(+year)], 1, true);
  },
  toJSON(_key) {
    const object = toObject(this);
    const time = toPrimitive(object, 'number');
    return typeof time === 'number' && !isFiniteNumber(time) ? null : object.toISOString();
  },
  toLocaleString(locales = undefined, options = undefined) { return formatTimeInLocale('toLocaleString', this, locales, options); },
  toLocaleDateString(locales = undefined, options = undefined) { return formatTimeInLocale('toLocaleDateString', this, locales, options); },
  toLocaleTimeString(locales = undefined, options = undefined) { return formatTimeInLocale('toLocaleTimeString', this, locales, options); },
  [SymbolToPrimitive](hint) {
    const object = requireObjectReceiver(this);
    if (hint === 'string' || hint === 'default') return ordinaryToPrimitive(object, 'string');
    if (hint === 'number') return ordinaryToPrimitive(object, 'number');
    throw typeError('the hint is invalid');
  },
});

$defineData(DatePrototype, 'toGMTString', DatePrototype.toUTCString, Hidden);
$defineData(DatePrototype, SymbolToPrimitive, DatePrototype[SymbolToPrimitive], Configurable);
