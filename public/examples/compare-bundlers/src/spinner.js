// It imports nothing, so it need not wait for session.js.
console.log("spinner shown");
