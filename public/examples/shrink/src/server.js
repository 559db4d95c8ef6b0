const PRICES = { tea: 250, cake: 375 };

export async function fetchPrices() {
  return PRICES;
}
