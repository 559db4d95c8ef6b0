export const place = "in the browser";
