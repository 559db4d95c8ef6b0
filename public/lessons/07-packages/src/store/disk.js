export const place = "on the disk";
