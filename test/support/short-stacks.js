// Jest asks for 100 frames, and maps each to its source whenever a stack is read. The tests make
// many thousands of errors, and the frames past these are jest's own.
Error.stackTraceLimit = 15;
