const [command, ...rest] = process.argv.slice(2);
if (command === 'rename') {
  console.log(rest[0].trim()); // witness: node arguments.js rename
} else if (process.env.APP_MODE === 'strict') {
  startStrictly(); // witness: APP_MODE=strict node arguments.js
}
