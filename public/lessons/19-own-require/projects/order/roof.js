console.log("roof");
