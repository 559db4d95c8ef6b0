import stock from "./stock.csv";

for (const { item, amount } of stock) {
  console.log(`${item}: ${amount}`);
}
