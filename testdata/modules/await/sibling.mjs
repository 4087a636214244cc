import log from './log.mjs';
log.push('sibling');
export async function notTopLevel() {
  await 1;
}
