declare const enum Severity { Low, High = 3 }
export { Severity };
