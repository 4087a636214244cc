export interface Shape { area(): number }
export enum Kind { Square = 1, Circle }
export namespace Units { export const scale = (n: number) => n * 2; }

const tagged = (target: any) => { target.tag = 'shape'; };

@tagged
export class Square implements Shape {
  constructor(private readonly side: number) {}
  public area(): number { return this.side ** 2; }
}
