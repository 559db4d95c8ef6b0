export const bar = (value) =>
  `${"█".repeat(value)} ${value}`;
