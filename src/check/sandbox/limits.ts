export const LIMITS = {
  seconds: 2,
  memoryMb: 128,
  stackKb: 256,
  outputLines: 1000,
  outputCharacters: 100_000,
  timers: 10_000,
};

/** The interpreter does not look at the clock inside a built-in, so its thread is ended from outside too. */
export const HARD_DEADLINE_MS = LIMITS.seconds * 1000 + 2000;

export const STOPPED = {
  time: `it ran for more than ${LIMITS.seconds} seconds`,
  memory: `it used more than ${LIMITS.memoryMb} MB of memory`,
  stack: `its calls nested deeper than the ${LIMITS.stackKb} kB stack allows`,
  output: `it printed more than ${LIMITS.outputLines} lines or ${LIMITS.outputCharacters} characters`,
  timers: `it fired more than ${LIMITS.timers} timers`,
};
