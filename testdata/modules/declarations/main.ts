// Unknown code may throw while it loads. // expect: type-error
import { Corner, Local, Plain } from './index';
import { Level, level } from './compiled';
import { Mode, answer } from './generated';

sealjs.assert(Corner.Round === 4 && Local.One === 1 && Plain.Two === 2);
sealjs.assert(level() === Level.High && Mode.Fast === 'fast');
sealjs.assert(answer === undefined); // expect: may-fail
