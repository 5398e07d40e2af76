// What a command gives back.

export const EXIT = { ok: 0, failedCheck: 1, wrongCall: 2 } as const;

export interface Outcome {
  readonly code: (typeof EXIT)[keyof typeof EXIT];
  /** For standard output. */
  readonly output?: string;
  /** For standard error. */
  readonly notes?: readonly string[];
}
