// The variables that generated code uses most. They come first, so that V8 reaches them
// with its short instructions, and are vars, which cost no test for a dead zone.

// The instruction of the user's code that is running. It is complemented while the
// library works on its behalf.
var site = 0;
var fuel = 0;
