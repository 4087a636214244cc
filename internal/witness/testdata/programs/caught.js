async function main() {
  const [name] = process.argv.slice(2);
  if (name === 'help') throw new Error('there is none');
  console.log(name.length); // caught: node caught.js
}

main().catch((error) => console.error(error.message));
