// A module that unknown code holds still loads the files that it names.
const load = () => require('./lazy');
try {
  (0, eval)(sealjs.string())(module, require.extensions, require.cache); // expect: type-error
  load();
} catch {}
