// Dates: exact in UTC, unknown in the time zone.

const date = new Date('2020-02-29T12:30:45.678Z');
sealjs.assert(date.getTime() === 1582979445678 && Date.UTC(2020, 1, 29, 12, 30, 45, 678) === +date);
sealjs.assert(date.getUTCFullYear() === 2020 && date.getUTCMonth() === 1 && date.getUTCDate() === 29 && date.getUTCDay() === 6);
sealjs.assert(date.toUTCString() === 'Sat, 29 Feb 2020 12:30:45 GMT' && JSON.stringify(date) === '"2020-02-29T12:30:45.678Z"');
sealjs.assert(Date.parse(date.toUTCString()) === 1582979445000 && Date.parse('2020-01-01T00:00+01:00') === 1577833200000);
sealjs.assert(Date.parse('2020') === 1577836800000 && Number.isNaN(Date.parse('never')));
sealjs.assert(Date.UTC(99) === 915148800000 && Date.UTC(2000, -1, 0) === 943920000000 && Number.isNaN(Date.UTC()));

const copy = new Date(date);
copy.setUTCFullYear(4, 13);
sealjs.assert(copy.toISOString() === '0005-03-01T12:30:45.678Z');
sealjs.assert(Number.isNaN(copy.setUTCHours(1, undefined)) && `${copy}` === 'Invalid Date' && copy.toJSON() === null);
sealjs.assert(Number.isNaN(copy.setUTCMonth(1, 1n)) && copy.setUTCFullYear(1970) === 0);
sealjs.assert(Number.isNaN(new Date(8.64e15 + 1).getTime()) && Object.is(new Date(-0.5).getTime(), 0));
sealjs.assert(thrown(() => new Date(NaN).toISOString()) === RangeError && thrown(() => Date.prototype.getTime()) === TypeError);

sealjs.assert(date.getFullYear() === 2020 && date.getMilliseconds() === 678 && date.getHours() < 24);
sealjs.assert(date.getHours() === 12); // expect: may-fail
sealjs.assert(date.getDate() === 29); // expect: may-fail
sealjs.assert(date.getTimezoneOffset() === 0); // expect: may-fail
sealjs.assert(Date.parse('2020-01-01T00:00') === 1577836800000); // expect: may-fail
sealjs.assert(new Date(2020, 0, 1).getTime() === 1577836800000); // expect: may-fail
sealjs.assert(typeof new Date(2020, 0, 1).toISOString() === 'string');

const now = new Date();
sealjs.assert(Date.now() >= 0 && now.getMonth() <= 11 && typeof Date() === 'string');
sealjs.assert(Date.now() === now.getTime()); // expect: may-fail
sealjs.assert(typeof new Date(Math.floor(now.getTime() / 1000) * 1000).toISOString() === 'string');
now.setDate(now.getDate() + 1);
sealjs.assert(typeof now.toISOString() === 'string');
sealjs.assert(thrown(() => new Date(sealjs.string()).toISOString()) === undefined); // expect: may-fail

function thrown(f) {
  try {
    f();
  } catch (error) {
    return error.constructor;
  }
  return undefined;
}
