import list from "./shopping.txt";

console.log(list.length, "things:", list.join(" and "));
