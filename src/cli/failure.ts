export const enum Exit {
  Ok,
  /** Bad data, no match, or a fault of the system. */
  Failed,
  WrongCall,
}

/** Ends the command with a message, and no stack trace. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exit = Exit.Failed,
    /** Lines shown under the message. */
    public details: readonly string[] = [],
  ) {
    super(message);
  }

  withAdvice(lines: readonly string[]): this {
    this.details = [...this.details, ...lines.map((line) => `  ${line}`)];
    return this;
  }
}

/** The input is sound, and has nothing at a path or for a query. */
export class NoMatch extends Failure {}

export function wrongCall(message: string): Failure {
  return new Failure(message, Exit.WrongCall);
}

/** The code of an error of the system, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** What the system says, without its code and the name of the call. */
export function systemReason(error: unknown): string {
  return (error as Error).message.replace(/^E[A-Z]+: ([^,]+),.*/s, '$1');
}
