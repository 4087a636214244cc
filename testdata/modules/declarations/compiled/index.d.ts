export { Severity as Level } from './severity';
export declare function level(): number;
