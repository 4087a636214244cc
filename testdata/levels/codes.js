// A few codes stay listed where a count would be widened.
const reply = { status: 200 };
function answer(depth) {
  if (sealjs.boolean()) reply.status = sealjs.oneOf(404, 500);
  if (sealjs.boolean()) answer(depth + 1);
}
answer(0);
sealjs.assert(reply.status >= 200 && reply.status <= 500);
