// Whatever is done through a value that may be many objects shows in each of its objects.
{
  const calls = { getter: 0, setter: 0, method: 0, conversion: 0 };
  const plain = { size: 1 };
  const removed = { size: 1 };
  const frozen = { size: 1 };
  const list = [1];
  const apart = { size: 1 };
  const many = [
    plain, removed, frozen, list,
    { get read() { return ++calls.getter; } },
    { set written(value) { calls.setter++; } },
    { method() { calls.method++; } },
    { valueOf() { return ++calls.conversion; } },
    {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {},
  ];

  const mix = (index) => {
    const one = many[index];
    try {
      one.written = one.read;
      one.extra = 2;
      delete one.size;
      one.length = 0;
      Object.freeze(one);
      if (one.method) one.method();
      return one + 1;
    } catch {
      return 0;
    }
  };
  mix(sealjs.number());

  sealjs.assert(apart.size === 1);
  sealjs.assert(calls.getter === 0); // expect: may-fail
  sealjs.assert(calls.setter === 0); // expect: may-fail
  sealjs.assert(calls.method === 0); // expect: may-fail
  sealjs.assert(calls.conversion === 0); // expect: may-fail
  try {
    sealjs.assert(plain.extra === undefined); // expect: may-fail
    sealjs.assert(removed.size === 1); // expect: may-fail
    sealjs.assert(list.length === 1); // expect: may-fail
    sealjs.assert(!Object.isFrozen(frozen)); // expect: may-fail
  } catch {
    // A frozen object refuses some of that.
  }
}
