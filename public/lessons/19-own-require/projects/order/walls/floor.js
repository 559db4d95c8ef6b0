console.log("floor");
