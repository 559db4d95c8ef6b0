export const LOCK_FILE = "glasspack-lock.json";
