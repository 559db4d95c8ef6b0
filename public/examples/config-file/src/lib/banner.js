export const banner = (text) =>
  `*** ${text} ***`;
