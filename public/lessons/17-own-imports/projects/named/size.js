export const width = 3;
export const height = 4;
