function thrown(run) {
  try { run(); } catch (error) { return error.name; }
  return 'nothing';
}
const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);

sealjs.assert(Object.keys({ b: 1, 2: 1, a: 1, 1: 1 }).join() === '1,2,b,a');
sealjs.assert(Object.entries('hi').join(';') === '0,h;1,i');
sealjs.assert(Object.getOwnPropertyNames(Object('a')).join() === '0,length');
sealjs.assert(Object.assign({ a: 1 }, null, { get b() { return 2; } }).b === 2);
sealjs.assert(Object.fromEntries([['k', 1]]).k === 1);
sealjs.assert(Object.is(NaN, NaN) && !Object.is(0, -0));
sealjs.assert([null, 1, 'a', [], tagOf, new Error(), new Map()].map(tagOf).join() === 'Null,Number,String,Array,Function,Error,Map');

const fixed = Object.defineProperty({}, 'p', { value: 1 });
sealjs.assert(Object.values(Object.getOwnPropertyDescriptor(fixed, 'p')).join() === '1,false,false,false');
sealjs.assert(thrown(() => Object.defineProperty(fixed, 'p', { value: 1 })) === 'nothing');
sealjs.assert(thrown(() => Object.defineProperty(fixed, 'p', { value: 2 })) === 'TypeError');
sealjs.assert(thrown(() => Object.defineProperty({}, 'p', { value: 1, get() {} })) === 'TypeError');
sealjs.assert(Object.isFrozen(Object.preventExtensions(fixed)) && !Object.isFrozen(Object.seal({ a: 1 })));

const halves = {};
halves.__defineGetter__('p', () => 1);
halves.__defineSetter__('p', tagOf);
sealjs.assert(halves.p === 1 && Object.create(halves).__lookupSetter__('p') === tagOf);

const parent = {};
const child = Object.create(parent);
sealjs.assert(thrown(() => Object.setPrototypeOf(parent, child)) === 'TypeError');
sealjs.assert(!Reflect.setPrototypeOf(Object.prototype, Object.create(null)));

const hints = [];
const convertible = { [Symbol.toPrimitive](hint) { hints.push(hint); return 1; } };
sealjs.assert(convertible + 1 === 2 && `${convertible}` === '1' && -convertible === -1);
sealjs.assert(hints.join() === 'default,string,number');

sealjs.assert(Symbol.for('k') === Symbol.for('k') && Symbol.keyFor(Symbol('k')) === undefined);
sealjs.assert(Symbol('d').toString() === 'Symbol(d)' && Object(false).valueOf() === false);

const error = new AggregateError([1], 'text', { cause: 2 });
sealjs.assert(Reflect.ownKeys(error).join() === 'stack,message,cause,errors' && `${error}` === 'AggregateError: text');
sealjs.assert(typeof error.stack === 'string');
sealjs.assert(error.stack === ''); // expect: may-fail
Error.prepareStackTrace = (_, frames) => frames;
sealjs.assert(typeof new Error().stack[0].isNative() === 'boolean');

const open = { [sealjs.string()]: 1 };
for (const value of Object.values(open)) sealjs.assert(value === 1);
sealjs.assert(Object.hasOwn(open, 'a')); // expect: may-fail

// A key that may be absent does not blur the others.
const options = { first: 1 };
if (sealjs.boolean()) options.extra = 'x';
options.last = 2;
sealjs.assert(Object.assign({}, options).last === 2 && Object.freeze(options).last === 2);
