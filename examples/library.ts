// Analyse with --library: the exports are then called with unknown arguments.
export function initials(name: unknown): string {
  if (typeof name !== 'string') return '';
  const match = /^(\w)\w* (\w)/.exec(name);
  return match![1] + match![2]; // the compiler believes the !, and sealjs does not
}
