let text = '';
for await (const chunk of process.stdin) text += chunk; // any
if (text.startsWith('#!')) console.log(text.split('\n')[1].length); // witness: printf '#!' | node stdin.mjs
