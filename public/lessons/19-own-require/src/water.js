console.log("Boiling");

export const water = "hot water";
