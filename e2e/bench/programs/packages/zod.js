// oxlint-disable import/namespace -- The benchmark installs a newer zod than the one that Puppeteer brings.
import * as z from "zod";

const User = z.object({ name: z.string().min(2), email: z.email(), age: z.number().int().optional() });
console.log(User.parse({ name: "Ada", email: "ada@example.com" }));
console.log(User.safeParse({ name: "A", age: 1.5 }).error.issues.map(({ message }) => message));
