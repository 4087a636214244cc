// Allocation and recursion: a persistent search tree, rebuilt along the path of each insertion.
function insert(tree, key, value) {
  if (tree === null) return { key, value, left: null, right: null };
  if (key < tree.key) return { key: tree.key, value: tree.value, left: insert(tree.left, key, value), right: tree.right };
  return { key: tree.key, value: tree.value, left: tree.left, right: insert(tree.right, key, value) };
}

function size(tree) {
  return tree === null ? 0 : 1 + size(tree.left) + size(tree.right);
}

function isOrdered(tree, low, high) {
  return tree === null ||
    (low <= tree.key && tree.key < high && isOrdered(tree.left, low, tree.key) && isOrdered(tree.right, tree.key, high));
}

function main() {
  const payload = given(7);
  let state = 1, good = 0;
  for (let round = 0; round < scale; round++) {
    let tree = null;
    for (let i = 0; i < 1000; i++) {
      state = state * 48271 % 2147483647;
      tree = insert(tree, state & 0xffff, payload);
    }
    if (size(tree) === 1000 && isOrdered(tree, 0, 0x10000) && typeof tree.value === 'number') good++;
  }
  sealjs.assert(good === scale);
}
main();
