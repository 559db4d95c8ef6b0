// The wrapper: the side that users call.
import { listen, post } from "./wire.js";
import "./compiler.js";

const callbacks = [];

listen("wrapper", (message) => {
  if ("handle" in message) {
    console.log("handle", message.handle);
  } else {
    callbacks[message.call](message.file);
  }
});

function onFile(file) {
  console.log("built", file);
}

try {
  post("compiler", {
    entry: "a.js",
    onFile: callbacks.push(onFile) - 1,
  });
} catch (error) {
  console.log(error.name);
}
