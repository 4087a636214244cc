// Intl.DurationFormat, which Node has from 24 on.

// uses core/define.js: builtinNamed, defineMethods
// uses core/errors.js: rangeError, requireNew, typeError
// uses builtins/intl.js: anyParts, constructIntlService, defineIntlService, intlServiceOf

function durationUnits() {
  return ['days', 'hours', 'microseconds', 'milliseconds', 'minutes', 'months', 'nanoseconds', 'seconds', 'weeks', 'years'];
}

const nativeIsWholeAmount = $leaf('boolean', (amount) => Number.isInteger(amount));

// ToDurationRecord, for its errors.
function requireDuration(formatter, duration) {
  intlServiceOf(formatter, 'DurationFormat');
  if (typeof duration === 'string') throw rangeError('the duration is a string');
  if (!$isObject(duration)) throw typeError('the duration is not an object');
  const units = durationUnits();
  let isEmpty = true;
  let least = 0;
  let most = 0;
  for (let i = 0; i < units.length; i++) {
    const value = duration[units[i]];
    if (value === undefined) continue;
    const amount = +value;
    if (!nativeIsWholeAmount(amount)) throw rangeError('a part of the duration is not an integer');
    if (amount < least) least = amount;
    if (amount > most) most = amount;
    isEmpty = false;
  }
  if (isEmpty) throw typeError('the duration has no unit');
  if (least < 0 && most > 0) throw rangeError('the parts of the duration differ in sign');
  // The bound depends on the unit, and none is lower.
  if ((least <= -(2 ** 32) || most >= 2 ** 32) && $anyBoolean()) throw rangeError('the duration is too long');
}

function createDurationFormatClass() {
  const prototype = {};
  const units = durationUnits();
  let resolved = 'numberingSystem style fractionalDigits?#';
  for (let i = 0; i < units.length; i++) resolved += ` ${units[i]} ${units[i]}Display`;
  const constructor = defineIntlService('DurationFormat', prototype, builtinNamed('Intl.DurationFormat', function (locales = undefined, options = undefined) {
    requireNew(new.target);
    return constructIntlService('DurationFormat', prototype, new.target, locales, options);
  }), resolved);
  defineMethods('Intl.DurationFormat.prototype', prototype, {
    format(duration) {
      requireDuration(this, duration);
      return $anyString();
    },
    formatToParts(duration) {
      requireDuration(this, duration);
      return anyParts(0, 'unit');
    },
  });
  return constructor;
}
