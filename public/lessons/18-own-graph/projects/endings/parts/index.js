console.log("a folder");
