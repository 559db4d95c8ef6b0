console.log("* * *");
