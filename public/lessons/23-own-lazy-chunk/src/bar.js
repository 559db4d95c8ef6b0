export const bar = (amount) => "#".repeat(amount);
