// An object has its fields and private members by the time that it is shared, however much work came before.
const made = [];
class Shape {
  #sides = [];
  label = 'shape';

  constructor() {
    this.#add();
  }

  #add() {
    this.#sides.push(1);
  }

  count() {
    return this.#sides.length + this.label.length;
  }
}
class Square extends Shape {
  #corners = [];

  constructor() {
    super();
    this.inner = new Set();
  }

  count() {
    return super.count() + this.#corners.length + this.inner.size;
  }
}
function grow() {
  made.push(new Square());
  if (sealjs.boolean()) grow();
  for (const shape of made) sealjs.assert(typeof shape.count() === 'number');
}
grow();
