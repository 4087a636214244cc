const data = require('./data.json');
sealjs.assert(Object.keys(data).join() === '1,2,b,__proto__,scripts,dependencies');
sealjs.assert(Object.getPrototypeOf(data) === Object.prototype && data.inherited === undefined);
sealjs.assert(Array.isArray(data.b) && Object.is(data.b[0], -0) && data.b[1] === Infinity);
sealjs.assert(data.b[2] === '\ud800' && data.b[3] === '\ud83d\ude00' && data.b[4].c === null);

// Each load makes new objects.
data.scripts.test = 'changed';
data.b.push(6);
sealjs.assert(require('./data.json').b.length === 6);
delete require.cache[require.resolve('./data.json')];
sealjs.assert(require('./data.json').scripts.test === 'run');

// The objects of a file stay apart where objects are merged.
let last = JSON.parse('{"late": {"a": 1}, "other": {"b": "x"}}');
while (sealjs.boolean()) last = sealjs.oneOf(last, require('./late.json'));
sealjs.assert(last.late.a === 1 && last.other.b === 'x');
