import { Square, Kind, Units, Shape, computed } from '@lib/index';
import inner from './lib/compiled';
import port from './lib/assigned';
import settings, { port as direct } from './lib/settings.json';
import view from '@lib/view';
import * as path from 'path';
import * as callable from './lib/assigned';

const shape: Shape = new Square(3);
sealjs.assert(shape.area() === 9 && Kind[2] === 'Circle' && Units.scale(2) === 4);
sealjs.assert((Square as any).tag === 'shape' && Square.name === 'Square');
sealjs.assert(inner === 'inner' && computed === 1);
sealjs.assert(port() === 80 && callable() === 80 && settings.port === 80 && direct === 80);
sealjs.assert(view('x').props.id === 'x' && view('x').child === "it's ");
sealjs.assert(require.main === module && require('./lib/shapes').Square === Square && typeof path.join === 'function');

function shadowing(): string {
  const shape = () => 1;
  return shape.name;
}
sealjs.assert(shadowing() === 'shape');
