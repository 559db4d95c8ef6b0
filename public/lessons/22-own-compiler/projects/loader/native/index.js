const list = ["brown bread", "green tea"];

console.log(list.length, "things:", list.join(" and "));
