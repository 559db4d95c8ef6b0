export const help = "One # is one sale.";
