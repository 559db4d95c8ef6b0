console.log("Cards, made to order");
