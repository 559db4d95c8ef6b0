console.log("shared.js runs");
