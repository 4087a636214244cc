const marker = `\0SLASH${Math.random()}\0`;
sealjs.assert('a/b'.split(marker).length === 1);
sealjs.assert('a/b'.split(marker).join('') === 'a/b');
sealjs.assert('a/b'.split(marker, 0).length === 0);
sealjs.assert('a/b'.replace(marker, '') === 'a/b');
sealjs.assert('a/b'.replaceAll(marker, () => '') === 'a/b');

const slash = `/${sealjs.string()}`;
sealjs.assert('a/b'.split(slash).length === 1); // expect: may-fail
sealjs.assert('a/b'.replace(slash, '') === 'a/b'); // expect: may-fail
sealjs.assert('a/b'.split(sealjs.string()).length === 1); // expect: may-fail
