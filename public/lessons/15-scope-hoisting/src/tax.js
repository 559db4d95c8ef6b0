const rule = "price * 1.2";

export function withTax(price) {
  return eval(rule);
}
