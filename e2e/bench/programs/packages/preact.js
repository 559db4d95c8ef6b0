import { h, render } from "preact";
import { useEffect, useState } from "preact/hooks";

function Counter() {
  const [count] = useState(1);
  useEffect(() => console.log(document.body.innerHTML), []);
  return h("p", { class: "count" }, count);
}
render(h(Counter), document.querySelector("main"));
