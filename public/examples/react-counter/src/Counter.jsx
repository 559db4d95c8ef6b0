import { useState } from "react";

export function Counter() {
  const [count, setCount] = useState(0);
  return (
    <button
      style={{
        font: "inherit",
        padding: "0.5em 1em",
      }}
      onClick={() => setCount(count + 1)}
    >
      Clicked {count} times
    </button>
  );
}
