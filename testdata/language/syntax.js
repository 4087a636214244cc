// Valid syntax that the parser needs help with.
class Keywords {
  in
  default
  static delete
  #set
  add(x) { return this.#set = x; }
}
sealjs.assert(Object.keys(new Keywords()).join() === 'in,default' && 'delete' in Keywords && new Keywords().add(1) === 1);
var static = 1, copy = static
sealjs.assert(copy === 1);
sealjs.assert(typeof Function('name', 'return import(name)') === 'function');
