console.log("what both chunks need runs once");
