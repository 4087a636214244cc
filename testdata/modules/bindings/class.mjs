export default class extends Object {}
[1].length;
