console.log("So does its lazy chunk");
