console.log("nom");
