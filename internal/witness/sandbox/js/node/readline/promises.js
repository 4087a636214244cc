'use strict';

class Interface extends require('readline').Interface {
  question(query) {
    return new Promise((resolve) => { super.question(query, resolve); });
  }
}

Object.assign(exports, { Interface, createInterface: (...list) => new Interface(...list) });
