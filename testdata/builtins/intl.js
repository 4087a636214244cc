// node: 20 24
const kind = (f) => { try { f(); } catch (error) { return error.name; } return 'none'; };

const money = new Intl.NumberFormat('de-DE', { style: 'currency', currency: 'EUR', useGrouping: sealjs.boolean(), roundingMode: 'floor' });
sealjs.assert(money instanceof Intl.NumberFormat && money.format === money.format && typeof money.format(sealjs.number()) === 'string');
sealjs.assert(typeof money.resolvedOptions().locale === 'string' && `${money}` === '[object Intl.NumberFormat]');
sealjs.assert(kind(() => Intl.NumberFormat('en', { style: 'currency' })) === 'TypeError');
sealjs.assert(kind(() => (1).toLocaleString('en', { minimumFractionDigits: 3, maximumFractionDigits: 1 })) === 'RangeError');
sealjs.assert(kind(() => new Intl.Collator(['en', 'en_US'])) === 'RangeError' && kind(() => Intl.PluralRules()) === 'TypeError');
sealjs.assert(kind(() => new Date(0).toLocaleDateString(undefined, { timeStyle: 'short' })) === 'TypeError');
sealjs.assert(kind(() => new Date(0).toLocaleString('en', { hour: 'long' })) === 'RangeError');
sealjs.assert(kind(() => (1).toLocaleString('en', { style: 'unit', unit: 'nanosecond' })) === 'none');

const dates = Intl.DateTimeFormat(undefined, { dateStyle: sealjs.oneOf('long', 'short'), timeZone: 'Europe/Paris' });
for (const part of dates.formatToParts(new Date())) sealjs.assert(typeof part.value === 'string');
sealjs.assert(kind(() => dates.format(new Date('never'))) === 'RangeError');
sealjs.assert(kind(() => dates.format(sealjs.number())) === 'none'); // expect: may-fail
sealjs.assert(kind(() => Intl.DateTimeFormat('en', { timeZone: sealjs.string() })) === 'none'); // expect: may-fail

sealjs.assert(['b', 'a'].sort(new Intl.Collator('en', { numeric: true }).compare).length === 2);
const suffixes = { one: 'st', two: 'nd', few: 'rd', other: 'th' };
sealjs.assert(suffixes[new Intl.PluralRules('en-US', { type: 'ordinal' }).select(sealjs.number())].length === 2);
sealjs.assert(kind(() => new Intl.RelativeTimeFormat().format(1, 'decade')) === 'RangeError');
sealjs.assert(kind(() => new Intl.ListFormat().format(['a', 1])) === 'TypeError');
sealjs.assert(typeof new Intl.DisplayNames('en', { type: 'region' }).of('FR') === 'string');
sealjs.assert(new Intl.Locale('PT-br').region === 'BR' && `${new Intl.Locale('PT-br')}` === 'pt-BR');

const segmenter = new Intl.Segmenter();
sealjs.assert(Array.from(segmenter.segment('a b'), (data) => data.index + data.segment).join() === '0a,1 ,2b');
sealjs.assert([...segmenter.segment('e\u0301')].length === 1); // expect: may-fail
for (const { segment } of segmenter.segment(sealjs.string())) sealjs.assert(typeof segment === 'string');

let reads = 0;
kind(() => new Intl.Collator('en', { get usage() { reads++; return 'sort'; } }));
sealjs.assert(reads === 0); // expect: may-fail
