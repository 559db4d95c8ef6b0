import { h, render } from "preact";
import { useEffect, useState } from "preact/hooks";

function Counter() {
  const [count, setCount] = useState(0);
  useEffect(() => (count < 2 ? setCount(count + 1) : console.log(document.body.innerHTML)), [count]);
  return h("p", { class: "count" }, count);
}
render(h(Counter), document.querySelector("main"));
