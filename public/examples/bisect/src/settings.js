export const settings = {
  hours: [9, 17],
  // Nothing reads this.
  supportPhone: "555-0100",
};
