// Time values (ECMA-262 §21.4.1). The clock and the time zone are unknown: a
// local time is within a day of UTC, by a whole number of seconds.

// uses core/conversions.js: toIntegerOrInfinity
// uses core/define.js: append, elementAt
// uses builtins/math.js: integerNear

const MaxTime = 8640000000000000;
const MillisecondsPerDay = 86400000;
// The last millisecond of the year 9999, which the clock is taken not to pass.
const MaxClockTime = 253402300799999;

// The fields of a date, in the order of the constructor's arguments.
const YearField = 0;
const MonthField = 1;
const DateField = 2;
const HoursField = 3;
const MinutesField = 4;
const SecondsField = 5;
const MillisecondsField = 6;
const WeekdayField = 7;

const nativeYear = $leaf('-271821..275760', (t) => new Date(Math.max(-864e13, Math.min(864e13, t || 0))).getUTCFullYear());
const nativeMonth = $leaf('0..11', (t) => new Date(t).getUTCMonth() || 0);
const nativeDate = $leaf('1..31', (t) => new Date(t).getUTCDate() || 1);
const nativeHours = $leaf('0..23', (t) => new Date(t).getUTCHours() || 0);
const nativeMinutes = $leaf('0..59', (t) => new Date(t).getUTCMinutes() || 0);
const nativeSeconds = $leaf('0..59', (t) => new Date(t).getUTCSeconds() || 0);
const nativeMilliseconds = $leaf('0..999', (t) => new Date(t).getUTCMilliseconds() || 0);
const nativeWeekday = $leaf('0..6', (t) => new Date(t).getUTCDay() || 0);
const nativeFormatTime = $leaf('string', (t, method) => (Math.abs(t) <= 864e13 ? new Date(t)[method]() : ''));

// MakeDate of MakeDay and MakeTime, not clipped. The calendar repeats every 400 years.
const nativeMakeTime = $leaf('number', (...fields) => {
  const [year, month, date, hours, minutes, seconds, milliseconds] = fields.map(Math.trunc);
  if (!fields.every(Number.isFinite) || Math.abs(year) > 1e6 || Math.abs(month) > 1e7) return NaN;
  const whole = year + Math.floor(month / 12);
  const cycles = Math.floor(whole / 400) - 5;
  const day = Date.UTC(whole - 400 * cycles, ((month % 12) + 12) % 12) / 864e5 + 146097 * cycles + date - 1;
  return day * 864e5 + (hours * 36e5 + minutes * 6e4 + seconds * 1e3 + milliseconds);
});

// Whether a date's text fixes its own time zone.
const nativeNamesZone = $leaf('boolean', (s) => /^(?:\d{4}|[+-]\d{6})(?:-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|[12]\d|3[01]))?)?$/.test(s)
  && !s.startsWith('-000000')
  || /^[^(]*(?:\d(?:Z| GMT| UTC)|(?::\d\d(?:\.\d+)? ?|GMT|UTC)[+-]\d\d:?\d\d)(?: \([^()]*\))?$/.test(s));
const nativeParseTime = $leaf('number', (s) => Date.parse(s));
// For other text: 1 if it is a valid date in every zone, -1 if in none, 0 near the ends of time.
const nativeLocalValidity = $leaf('-1..1', (s) => {
  if (/27576\d|27182\d/.test(s)) return 0;
  return Number.isNaN(Date.parse(s)) ? -1 : 1;
});

function currentTime() {
  return $anyInteger(0, MaxClockTime);
}

function anyTime() {
  return $anyInteger(-MaxTime, MaxTime);
}

// TimeClip
function timeClip(time) {
  if (!(time >= -MaxTime && time <= MaxTime)) return NaN;
  if ($isKnown(time) || (time >= -2147483647 && time <= 2147483647)) return toIntegerOrInfinity(time);
  const whole = integerNear(time) + 0;
  return whole >= -MaxTime && whole <= MaxTime ? whole : $unreachable();
}

// A local time for a time value, or the other way round.
function shiftZone(time) {
  return time + $anyInteger(-MillisecondsPerDay, MillisecondsPerDay);
}

function parseTime(text) {
  if (nativeNamesZone(text)) return timeClip(nativeParseTime(text));
  const validity = nativeLocalValidity(text);
  if (validity < 0) return NaN;
  return validity > 0 ? anyTime() : $oneOf(anyTime(), NaN);
}

function utcField(time, field) {
  switch (field) {
    case YearField: return yearOfTime(time);
    case MonthField: return nativeMonth(time);
    case DateField: return nativeDate(time);
    case HoursField: return nativeHours(time);
    case MinutesField: return nativeMinutes(time);
    case SecondsField: return nativeSeconds(time);
    case MillisecondsField: return nativeMilliseconds(time);
    default: return nativeWeekday(time);
  }
}

// The year of the clock stays small, so that dates made from it are valid.
function yearOfTime(time) {
  const year = nativeYear(time);
  if (time >= -MillisecondsPerDay && time <= MaxClockTime + MillisecondsPerDay && (year < 1969 || year > 10000)) $unreachable();
  return year;
}

function localField(time, field) {
  if (field === MillisecondsField) return utcField(time, field);
  if (field >= HoursField && field <= SecondsField) return utcField(anyTime(), field);
  const before = time - MillisecondsPerDay;
  const after = time + MillisecondsPerDay;
  if (before < -MaxTime || after > MaxTime) return utcField(anyTime(), field);
  const earliest = utcField(before, field);
  const latest = utcField(after, field);
  if ($isKnown(earliest) && earliest === latest && $isKnown(latest)) return earliest;
  return $oneOf(earliest, utcField(time, field), latest);
}

function isWithin(x, bound) {
  return x >= -bound && x <= bound;
}

// The time of a list of seven fields, not clipped. Unknown fields of a moderate size give a valid time.
function makeTime(fields) {
  const time = nativeMakeTime(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5], fields[6]);
  if ($isKnown(time)) return time;
  const moderate = isWithin(fields[0], 1e5) && isWithin(fields[1], 1e5) && isWithin(fields[2], 1e6) && isWithin(fields[3], 1e7)
    && isWithin(fields[4], 1e9) && isWithin(fields[5], 1e11) && isWithin(fields[6], 1e14);
  if (!moderate) return time;
  if (time >= -4e15 && time <= 4e15) return time;
  return $unreachable();
}

// The fields that Date.UTC and the constructor are given.
function timeOfArguments(list) {
  const fields = [NaN, 0, 1, 0, 0, 0, 0];
  for (let i = 0; i < 7 && i < list.length; i++) fields[i] = +elementAt(list, i);
  fields[YearField] = fullYear(fields[YearField]);
  return makeTime(fields);
}

// MakeFullYear
function fullYear(year) {
  return year > -1 && year < 100 ? 1900 + (year | 0) : year;
}

// The time that results when values replace the fields of time from first on.
function replaceFields(time, first, values, local) {
  const fields = [];
  for (let field = YearField; field <= MillisecondsField; field++) {
    const given = field >= first && field - first < values.length;
    append(fields, given ? elementAt(values, field - first) : local ? localField(time, field) : utcField(time, field));
  }
  return makeTime(fields);
}
