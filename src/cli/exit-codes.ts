export const EXIT = {
  passed: 0,
  /** A finding at or above `--fail-on`, or a limit that was not met. */
  failed: 1,
  /** Some input, or the command line itself, could not be used. */
  unchecked: 2,
} as const;
