export interface Place {
  /** Relative to the project, with forward slashes. */
  file: string;
  line?: number;
  column?: number;
}

/** A fault in a user's files. Commands print its message with no stack trace and exit with 1. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The message without its place. */
  readonly problem: string;
  readonly place: Place | undefined;

  /** `problem` gives the cause, then the fix. */
  constructor(problem: string, place?: Place, options?: ErrorOptions) {
    const where = place && [place.file, place.line, place.column].filter(Boolean).join(':');
    super(where ? `${where}: ${problem}` : problem, options);
    this.problem = problem;
    this.place = place;
  }
}
