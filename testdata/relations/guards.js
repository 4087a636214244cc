// What a test shows holds until a write, a call or an await undoes it.
const anyKey = () => sealjs.oneOf('a', sealjs.string());
const filled = () => {
  const table = new Map();
  while (sealjs.boolean()) table.set(sealjs.string(), { size: 1 });
  return table;
};

(function membership() {
  const table = filled();
  const key = anyKey();
  if (table.has(key)) sealjs.assert(table.get(key) !== undefined);
  if (!table.has(key)) table.set(key, { size: 2 });
  sealjs.assert(table.get(key) !== undefined);
  sealjs.assert(table.get(anyKey()) !== undefined); // expect: may-fail
  table.delete(anyKey());
  sealjs.assert(table.get(key) !== undefined); // expect: may-fail
  table.set(key, { size: 3 });
  if (sealjs.boolean()) table.clear();
  sealjs.assert(table.get(key) !== undefined); // expect: may-fail
})();

(function ownProperties() {
  const object = {};
  while (sealjs.boolean()) object[`k${sealjs.string()}`] = 1;
  const drop = () => delete object[anyKey()];
  const key = anyKey();
  if (Object.hasOwn(object, key)) {
    sealjs.assert(object[key] === 1);
    drop();
    sealjs.assert(object[key] === 1); // expect: may-fail
  }
  for (const name of Object.keys(object)) sealjs.assert(object[name] === 1);
  Object.keys(object).forEach((name) => sealjs.assert(object[name] === 1));
  for (const name in object) sealjs.assert(object[name] === 1);
  for (const name of Object.keys(object)) sealjs.assert({}[name] === undefined); // expect: may-fail
  for (const name of Object.keys(object)) {
    drop();
    sealjs.assert(object[name] === 1); // expect: may-fail
  }
})();

(function excludedAndAllowed() {
  const actions = { run: 1 };
  let key = sealjs.string();
  if (key !== 'run' && key !== '__proto__') actions[key] = 0;
  sealjs.assert(actions.run === 1);
  if (['run'].includes(key)) sealjs.assert(key === 'run');
  if (['run', 'stop'].indexOf(key) !== -1) sealjs.assert(key.length > 2);
  if (key !== 'run') {
    key = sealjs.string();
    if (key !== '__proto__') actions[key] = 0;
  }
  sealjs.assert(actions.run === 1); // expect: may-fail
})();

(function atADistance() {
  const session = {
    user: sealjs.oneOf(null, { id: 1 }),
    isOpen() { return this.user !== null; },
    get isClosed() { return this.user === null; },
    close() { if (sealjs.boolean()) this.user = null; },
  };
  if (!session.isClosed) sealjs.assert(session.user !== null);
  if (session.isOpen()) {
    sealjs.assert(session.user !== null);
    session.close();
    sealjs.assert(session.user !== null); // expect: may-fail
  }

  let verbose = sealjs.boolean();
  let log = null;
  if (verbose) log = [];
  if (verbose) sealjs.assert(log !== null);
  verbose ||= sealjs.boolean();
  if (verbose) sealjs.assert(log !== null); // expect: may-fail
})();

(function text() {
  let line = sealjs.string();
  if (line.includes('=')) sealjs.assert(line.split('=').length > 1);
  if (line.indexOf('=') >= 0) sealjs.assert(line.split('=').length > 1);
  if (line.includes('=')) sealjs.assert(line.split('&').length > 1); // expect: may-fail
  const [plain, global] = [/a/, /a/g];
  if (plain.test(line)) sealjs.assert(plain.exec(line) !== null);
  if (global.test(line)) sealjs.assert(global.exec(line) !== null); // expect: may-fail
  if (plain.test(line)) {
    line = line.slice(1);
    sealjs.assert(plain.exec(line) !== null); // expect: may-fail
  }
})();

(async function acrossAnAwait() {
  const table = filled();
  const key = anyKey();
  Promise.resolve().then(() => table.delete(anyKey()));
  if (!table.has(key)) return;
  await null;
  sealjs.assert(table.get(key) !== undefined); // expect: may-fail
})();

(function indexInAVariable() {
  const items = sealjs.string().split(',');
  const cursor = { at: 0 };
  let at = 0;
  const advance = () => at++ + cursor.at++;
  while (sealjs.boolean()) advance();
  if (at < items.length) sealjs.assert(items[at] !== undefined);
  if (cursor.at < items.length) sealjs.assert(items[cursor.at] !== undefined);
  if (at < items.length) {
    advance();
    sealjs.assert(items[at] !== undefined); // expect: may-fail
  }
  if (cursor.at < items.length) {
    items.pop();
    sealjs.assert(items[cursor.at] !== undefined); // expect: may-fail
  }
})();

(function copying() {
  const [source, target, heir] = [{}, {}, Object.create(sealjs.oneOf({ a: 1 }, {}))];
  while (sealjs.boolean()) source[sealjs.string()] = sealjs.oneOf(true, null);
  for (const name of Object.keys(source)) target[name] = source[name];
  sealjs.assert(typeof target.other !== 'function');
  const key = sealjs.oneOf('a', 'b');
  if (key in heir) {
    sealjs.assert(heir[key] === 1);
    Object.setPrototypeOf(heir, null);
    sealjs.assert(heir[key] === 1); // expect: fails
  }
})();

(function keysOfEitherKind() {
  const data = sealjs.oneOf({ [sealjs.string()]: 1 }, sealjs.string().split(''));
  for (const name of Object.keys(data)) sealjs.assert(typeof data[name] !== 'function');
})();
