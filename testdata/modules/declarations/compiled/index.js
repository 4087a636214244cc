exports.level = () => 3;
