import "./card.css";

const image = new Image(64, 64);
image.src = new URL(
  "./sun.svg",
  import.meta.url,
);
image.alt = "";

const card = document.createElement("div");
card.className = "card";
card.append(image, "Sunny all day");
document.body.append(card);

console.log(
  "padding:",
  getComputedStyle(card).padding,
);
