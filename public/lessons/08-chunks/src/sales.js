export const sales = [2, 4, 3];
