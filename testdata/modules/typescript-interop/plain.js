module.exports = Object.assign(() => 1, { size: 2 });
