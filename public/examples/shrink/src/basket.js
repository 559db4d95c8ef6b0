export class Basket {
  lines = [];

  constructor(prices) {
    this.prices = prices;
  }

  add(name, amount) {
    this.lines.push({ name, amount, cents: this.prices[name] * amount });
  }

  get total() {
    return this.lines.reduce((sum, { cents }) => sum + cents, 0);
  }
}
