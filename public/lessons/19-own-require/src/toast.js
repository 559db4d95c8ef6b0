const minutes = 2;
console.log(`Toasting for ${minutes} minutes`);

export default "toast";
