// A promise that stands for many is handled if each of them is.
const fs = require('fs/promises');
const names = sealjs.string().split(' ');

Promise.all(names.map((name) => fs.stat(name))).catch(() => {});

const retry = (tries) => fs.readFile('none').catch((error) => (tries > 0 ? retry(tries - 1) : Promise.reject(error)));
retry(names.length).catch(() => {});

// If a later call throws, nothing subscribes to the promises of the earlier ones.
try {
  Promise.all(names.map((name) => {
    if (name === '') throw new Error('no name');
    return Promise.reject(new Error(name)); // expect: unhandled-rejection
  })).catch(() => {});
} catch {}

async function fail() {
  throw new Error('dropped'); // expect: unhandled-rejection
}
(async () => {
  for (const name of names) {
    if (name === 'a') fail();
    else await fail().catch(() => {});
  }
})();
