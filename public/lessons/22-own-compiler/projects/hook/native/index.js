console.log("the program");
console.log("a Compiler made a Compilation of 1 module");
