// as: library
class Stack {
  items = [];
  closed = false;
  close() { this.items = null; }
  size() {
    return this.items.length; // witness: const r1 = lib.create(); / r1.close(); / r1.size();
  }
}
exports.create = () => new Stack();
