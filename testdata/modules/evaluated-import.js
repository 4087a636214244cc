// import() in evaluated text starts from the file that spells it out.
const load = new Function('name', 'return import(name)');
load('./lazy/helper.cjs').then((helper) => sealjs.assert(typeof helper.same === 'function'));
