import { createElement, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";

function Counter() {
  const [count] = useState(1);
  useEffect(() => console.log(document.body.innerHTML), []);
  return createElement("p", { className: "count" }, count);
}
createRoot(document.querySelector("main")).render(createElement(Counter));
