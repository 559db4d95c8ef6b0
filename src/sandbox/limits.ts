/** The console keeps the last this many lines. */
export const MOST_LINES = 10_000;
/** The timeline gets the first this many events of a run. */
export const MOST_EVENTS = 20_000;
/** For how many milliseconds a program may run without a pause, as a rule and when the person asks for longer. */
export const PATIENCE = 2000;
export const LONG_PATIENCE = 30_000;
/** A program has not gone quiet while a timer is due this early in its life, in milliseconds as its timers count them. */
export const TIMERS_AWAITED = 1000;
/** For how many milliseconds after its page has loaded it may wait for anything else, and still not count as quiet. */
export const LONGEST_WAIT = 4000;
