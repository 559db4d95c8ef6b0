const secret = 42;

export { secret as answer };
export function half(number) {
  return number / 2;
}
