import { letters } from "./text.js";
import colours from "./colours.js";

export function drawCard(message) {
  const card = document.createElement("h1");
  card.style.cssText = `
    margin: 0; padding: 28vh 0; text-align: center;
    font: 700 10vw system-ui, sans-serif`;

  letters(message).forEach((letter, index) => {
    const span =
      document.createElement("span");
    span.textContent = letter;
    span.style.color =
      colours[index % colours.length];
    card.append(span);
  });
  document.body.append(card);
}
