exports.isMain = true;
try {
  require('./rules/' + sealjs.string());
} catch {}
import(require('path').join(__dirname, 'formats', `j${sealjs.string()}`)).then(() => {}, () => {});
