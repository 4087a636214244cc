export default function () { return import('./class.mjs'); }
