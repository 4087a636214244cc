export const seen: string[] = [];
const note = (target: object, key: string) => { seen.push(key); };

export class Store {
  @note save() {}
}
