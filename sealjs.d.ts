/** The global that a program can use while sealjs analyses it. It does not exist under Node. */
declare const sealjs: {
  /** Any number, NaN and the infinities included, chosen anew at each call. */
  number(): number;
  /** Any string, chosen anew at each call. */
  string(): string;
  /** Either boolean, chosen anew at each call. */
  boolean(): boolean;
  /** Any one of the arguments. */
  oneOf<Choices extends [unknown, ...unknown[]]>(...choices: Choices): Choices[number];
  /**
   * Asks whether `condition` is always truthy here. It never throws and narrows nothing.
   * @param label A string literal. Calls that share one share a verdict.
   */
  assert(condition: unknown, label?: string): void;
  /** Reports what `value` can be here. */
  show(value: unknown): void;
};
