export interface Shape { sides: number }
export declare const enum Corner { Sharp = 1, Round = Sharp << 2 }
