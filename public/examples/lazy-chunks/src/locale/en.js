export const hello = "Good morning";
