let count = 0;
function Counter() { this.next = () => ++count; }
try {
  if (input) return new Counter();
} finally {
  count = 1;
}
