// Each object is converted by its own toString, not by that of another.
const subject = sealjs.boolean() ? () => 1 : sealjs.boolean() ? /a/ : [1];
sealjs.assert(typeof `${subject}` === 'string');
