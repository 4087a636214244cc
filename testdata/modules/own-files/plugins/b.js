module.exports = () => 2;
