await null;
throw new RangeError('no');
