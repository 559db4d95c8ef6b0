import { addDays, differenceInDays, format, formatDistance, parseISO } from "date-fns";

const start = parseISO("2024-02-27T12:00");
const end = addDays(start, 40);
console.log(format(end, "EEEE do MMMM yyyy"), differenceInDays(end, start), formatDistance(start, end));
