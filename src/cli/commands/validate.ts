import type { BaseCursor } from '../../core/read/cursor';
import { type Command, READ_FLAGS } from '../flags';
import { holdsFrames } from '../formats';
import { canWalk, checkDocument } from '../input/follow';
import { type Entry, readValues } from '../input/read-values';
import { hasRuns, readRuns } from '../input/runs';
import { Source, checkDialect } from '../input/source';
import { Sink } from '../output/sink';
import { counted } from '../output/terminal';
import { tellOfUnusedFlags } from '../unused-flags';

export const validate: Command = {
  operands: 'FILE',
  summary: 'Checks a whole file. Prints ok, or the cause, the offset and the bytes around it.',
  flags: ['format', ...READ_FLAGS],
  examples: ['quakes.bipf --strict', '- --format tnetstring < dump'],

  async run([file], flags) {
    const source = await Source.open(file, flags, { isExact: true });
    const { format } = source;
    checkDialect(flags, format);
    tellOfUnusedFlags(flags, [format]);
    let count = 0;
    const onEntry = (entry: Entry): void => {
      count++;
      // A frame has been checked by now.
      if (!entry.frame) entry.cursor().check();
    };
    const isDocument = format.isText && canWalk(source);
    const onRun = (records: BaseCursor): void => {
      while (records.next()) count++;
    };
    await source.read(() => {
      if (isDocument) return checkDocument(source);
      return hasRuns(source) ? readRuns(source, onRun, undefined, true) : readValues(source, onEntry);
    });
    const sink = new Sink();
    sink.line(
      `ok: ${counted(isDocument ? 1 : count, holdsFrames(format) ? 'frame' : 'value')} of ${format.name}`,
    );
    sink.flush();
  },
};
