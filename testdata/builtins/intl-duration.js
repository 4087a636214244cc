// node: 24
const kind = (f) => { try { f(); } catch (error) { return error.name; } return 'none'; };

const durations = new Intl.DurationFormat('en', { style: sealjs.oneOf('long', 'digital') });
sealjs.assert(typeof durations.format({ hours: 1, minutes: sealjs.oneOf(0, 30) }) === 'string');
for (const part of durations.formatToParts({ days: -2 })) sealjs.assert(typeof part.value === 'string');
sealjs.assert(typeof durations.resolvedOptions().hoursDisplay === 'string');
sealjs.assert(kind(() => durations.format({ hours: 1.5 })) === 'RangeError' && kind(() => durations.format({ hours: 1, days: -1 })) === 'RangeError');
sealjs.assert(kind(() => durations.format({ hour: 1 })) === 'TypeError' && kind(() => durations.format(90)) === 'TypeError');
sealjs.assert(kind(() => durations.format('PT1H')) === 'RangeError' && kind(() => Intl.DurationFormat()) === 'TypeError');
sealjs.assert(kind(() => new Intl.DurationFormat('en', 'long')) === 'TypeError');
sealjs.assert(kind(() => new Intl.DurationFormat('en', { hours: 'short', secondsDisplay: 'always', fractionalDigits: 2 })) === 'none');
sealjs.assert(kind(() => new Intl.DurationFormat('en', { style: 'brief' })) === 'none'); // expect: may-fail
sealjs.assert(kind(() => new Intl.DurationFormat('en', { hours: 'numeric', minutes: 'long' })) === 'none'); // expect: may-fail
sealjs.assert(kind(() => durations.format({ years: 2 ** 32 })) === 'none'); // expect: may-fail
