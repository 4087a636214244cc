globalThis.attempts++;
throw new RangeError('no');
