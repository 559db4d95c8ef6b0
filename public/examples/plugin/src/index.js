console.log("The program itself");
