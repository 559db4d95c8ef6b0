export default [
  "#1f7ae0",
  "#7a5ce0",
  "#c447b0",
  "#d9662b",
  "#12968f",
];
