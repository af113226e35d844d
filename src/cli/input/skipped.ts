// What `--skip-bad` has passed over.
import { DecodeError } from '../../core/errors';
import { withoutOffset } from '../../json/faults';
import { counted } from '../output/terminal';
import { GzipCutOff } from './gunzip';

export function isCutOff(error: unknown): error is Error {
  return error instanceof GzipCutOff || (error instanceof DecodeError && error.code === 'truncated');
}

export class Skipped {
  private count = 0;
  private first: Error | undefined;
  private last: Error | undefined;
  private cutOff: Error | undefined;

  readonly addRecord = (error: DecodeError): void => {
    this.count++;
    this.first ??= error;
    this.last = error;
  };

  addCutOff(error: Error): void {
    this.cutOff = error;
  }

  /** `noun` is what to call a record. */
  notes(noun: string): string[] {
    const { count, first, last, cutOff } = this;
    const causeOf = (error: Error): string => (withoutOffset(error) as Error).message;
    const notes = [];
    if (first) {
      const end = isCutOff(last) ? `, ${count > 1 ? 'the last of which' : 'which'} is cut off` : '';
      notes.push(
        `skipped ${counted(count, `bad ${noun}`)}${end} (${count > 1 ? 'the first: ' : ''}${causeOf(first)})`,
      );
    }
    if (cutOff) notes.push(`skipped an end that is cut off (${causeOf(cutOff)})`);
    return notes;
  }
}
