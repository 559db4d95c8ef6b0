console.log("user.js starts to wait");

export const user = await new Promise(
  (resolve) => {
    setTimeout(resolve, 200, { name: "Ada" });
  },
);

console.log("user.js has its user");
