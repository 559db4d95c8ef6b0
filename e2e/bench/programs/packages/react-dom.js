import { createElement, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";

function Counter() {
  const [count, setCount] = useState(0);
  useEffect(() => (count < 2 ? setCount(count + 1) : console.log(document.body.innerHTML)), [count]);
  return createElement("p", { className: "count" }, count);
}
createRoot(document.querySelector("main")).render(createElement(Counter));
