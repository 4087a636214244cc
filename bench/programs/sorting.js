// Reading and writing array elements: quicksort against merge sort with a comparison callback.
function quicksort(list, low, high) {
  while (low < high) {
    const pivot = list[(low + high) >> 1];
    let i = low, j = high;
    while (i <= j) {
      while (list[i] < pivot) i++;
      while (list[j] > pivot) j--;
      if (i <= j) {
        const held = list[i];
        list[i++] = list[j];
        list[j--] = held;
      }
    }
    quicksort(list, low, j);
    low = i;
  }
}

function mergeSort(list, compare) {
  if (list.length < 2) return list;
  const middle = list.length >> 1;
  const left = mergeSort(list.slice(0, middle), compare), right = mergeSort(list.slice(middle), compare);
  const merged = [];
  let i = 0, j = 0;
  while (i < left.length || j < right.length) {
    merged.push(j === right.length || (i < left.length && compare(left[i], right[j]) <= 0) ? left[i++] : right[j++]);
  }
  return merged;
}

function main() {
  const note = given(true);
  let state = 1, agreed = 0;
  for (let round = 0; round < scale; round++) {
    const keys = [];
    for (let i = 0; i < 500; i++) keys.push((state = state * 48271 % 2147483647) & 0xffff);
    const records = mergeSort(keys.map((key) => ({ key, note })), (a, b) => a.key - b.key);
    quicksort(keys, 0, keys.length - 1);
    if (records.every((record, i) => record.key === keys[i])) agreed++;
  }
  sealjs.assert(agreed === scale);
}
main();
