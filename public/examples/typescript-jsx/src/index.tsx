/** @jsxRuntime classic */
/** @jsx h */
import { h } from "./h";
import type { Planet } from "./types";
import planets from "./planets.json";

function Item({ name, moons }: Planet) {
  return (
    <li>
      {name}, moons: {moons}
    </li>
  );
}

document.body.append(
  <ul style="font: 18px/1.6 system-ui">
    {planets.map((planet) => (
      <Item {...planet} />
    ))}
  </ul>,
);
console.log(`${planets.length} planets drawn`);
