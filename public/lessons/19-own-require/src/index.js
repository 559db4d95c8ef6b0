import { tea } from "./tea.js";
import toast from "./toast.js";

console.log(`Breakfast: ${tea}, and ${toast}`);
