// An array that is older than the calls which change it gets no holes from them.
const pushed = [];
const queue = [{}, {}];
function change() {
  pushed.push({});
  queue.unshift({});
  if (sealjs.boolean()) queue.pop();
  if (sealjs.boolean()) queue.shift();
  if (sealjs.boolean()) queue.splice(0, 1, {}, {});
  if (sealjs.boolean()) change();
  for (const item of pushed) sealjs.assert(item !== undefined);
  for (const item of queue) sealjs.assert(item !== undefined);
  sealjs.assert(queue[0] !== undefined); // expect: may-fail
}
change();
