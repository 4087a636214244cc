// A run that does not end is given up, and the search goes on.
const text = sealjs.string();
while (text.length % 2 === 1);
if (text === 'stop') null.a; // witness: sealjs.string() returns "stop"
