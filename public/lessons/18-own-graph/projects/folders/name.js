console.log("name");
