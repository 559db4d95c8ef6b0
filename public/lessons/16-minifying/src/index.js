import { Account } from "./account.js";

const savings = new Account();
console.log(`paid: ${savings.withdraw(600)}, then ${savings.withdraw(600)}`);
console.log(`kind: ${savings.constructor.name}`);
