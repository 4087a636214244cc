import bump, { count, 'the count' as same, increment, c, rest } from './counter.mjs'
import * as counter from './counter.mjs';
import * as index from './index.mjs';
import unnamed from './function.mjs';
import Unnamed from './class.mjs';
import arrow from './arrow.mjs';
import * as second from './counter.mjs?again';

function throwsTypeError(run) {
  try {
    run();
  } catch (error) {
    return error instanceof TypeError;
  }
}

sealjs.assert(this === undefined && typeof module === 'undefined' && typeof count === 'number');
sealjs.assert((() => typeof arguments)() === 'undefined' && { arguments: 1 }.arguments === 1);
sealjs.assert(increment() === undefined && bump === increment);
sealjs.assert(count === 1 && same === 1 && { count }.count === 1 && counter.count === 1 && second.count === 0);
sealjs.assert(c === 3 && rest.d === 4 && ((count) => count)(7) === 7);
sealjs.assert(throwsTypeError(() => count++) && throwsTypeError(() => (counter.count = 2)));
sealjs.assert(throwsTypeError(() => delete counter.count) && throwsTypeError(() => Object.freeze(counter)));

sealjs.assert(unnamed.name === 'default' && Unnamed.name === 'default' && arrow.name === 'default');
sealjs.assert(`${unnamed}` === "function () { return import('./class.mjs'); }");

sealjs.assert(Object.keys(counter).join() === 'a,c,count,default,increment,rest,the count');
sealjs.assert(counter[Symbol.toStringTag] === 'Module' && Object.getPrototypeOf(counter) === null && !Object.isExtensible(counter));
sealjs.assert(Object.getOwnPropertyDescriptor(counter, 'a').writable);
sealjs.assert(index.counter === counter && index.count === 1 && index.left === 1);
sealjs.assert(!('shared' in index) && !('default' in index));

sealjs.assert(import.meta.url.endsWith('/main.mjs') && import.meta.filename === `${import.meta.dirname}/main.mjs`);
sealjs.assert(import.meta.resolve('./arrow.mjs').endsWith('/bindings/arrow.mjs'));
sealjs.assert({ import(x) { return x; } }.import(1) === 1 && /import x from 'y'/.source.length === 17);
