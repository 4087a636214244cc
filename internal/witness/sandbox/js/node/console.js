// What is printed goes nowhere.
'use strict';
const { spend } = require('internal/run');

const Methods = 'log info warn error debug trace dir table assert time timeEnd timeLog count countReset group groupCollapsed groupEnd clear';

function Console() {
  const console = this instanceof Console ? this : new Console();
  for (const name of Methods.split(' ')) console[name] = () => spend(5);
  return console;
}

module.exports = Object.assign(new Console(), { Console });
