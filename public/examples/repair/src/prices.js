export const prices = { tea: 250, cake: 325 };
