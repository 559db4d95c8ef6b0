import { label } from "./label.js";

const button =
  document.querySelector("button");
let clicks = 0;

function draw() {
  button.textContent = label(clicks);
}

button.onclick = () => {
  clicks += 1;
  draw();
};
draw();
console.log("started");

// An update to label.js, or to anything that
// it imports, bubbles up and stops here.
import.meta.webpackHot?.accept(
  "./label.js",
  () => {
    console.log("label.js was swapped");
    draw();
  },
);
