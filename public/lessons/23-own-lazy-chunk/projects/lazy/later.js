console.log("the lazy module runs");

export const answer = 42;
