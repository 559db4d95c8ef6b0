export { translate, type Language, type Transforming } from "./translate.ts";
export { tsconfigFor } from "./tsconfig.ts";
export { toRunnable } from "./to-runnable.ts";
