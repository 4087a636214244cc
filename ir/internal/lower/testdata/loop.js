let total = 0;
for (let i = 0; i < input.length; i++) {
  const item = input[i];
  if (typeof item === 'number' && item != null) total += item;
}
return total || -1;
