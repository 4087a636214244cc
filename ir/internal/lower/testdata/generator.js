return function* (n) {
  while (n) n -= yield n;
};
