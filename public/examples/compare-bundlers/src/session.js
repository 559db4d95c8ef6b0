console.log("signing in");
await Promise.resolve();
console.log("signed in");
