import { label } from "./label.js";

const button = document.querySelector("button");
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

import.meta.webpackHot?.accept(
  "./label.js",
  () => {
    draw();
    console.log("swapped");
  },
);
