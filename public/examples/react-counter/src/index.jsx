import { createRoot } from "react-dom/client";
import { Counter } from "./Counter.jsx";

const root = createRoot(
  document.getElementById("root"),
);
root.render(<Counter />);
console.log("React is rendering");
