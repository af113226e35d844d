// What `convert` writes to: one target for each family of formats.
import { type Integer, Order, putInteger } from '../../core/bytes/numbers';
import { internalsOf } from '../../core/read/internals';
import type { BaseBuilder } from '../../core/write/builder';
import { fieldsOf } from '../../csv/frame-fields';
import { ARGDATA_PREFIX } from '../../formats/argdata/format';
import { JsonOutput } from '../../json/output';
import { JsonWriter } from '../../json/writer';
import type { Flags } from '../flags';
import type { Format } from '../formats';
import type { Entry } from '../input/read-values';
import { optionsOf } from '../input/source';
import { jsonLine } from './frame-lines';
import { LossyBuilder } from './lossy';
import type { Sink } from './sink';
import * as library from '../../formats';
import { print as printSpl } from '../../formats/spl/stringify';
import { print as printStructom } from '../../formats/structom/stringify';

export interface Target {
  add(entry: Entry): void;
  /** Returns how many values `--lossy` has changed. */
  finish(): number;
}

/** With `asList`, a format that holds one value gets the list of all that are added. */
export function treeTarget(format: Format, flags: Flags, sink: Sink, asList: boolean): Target {
  const { dialect, maxDepth, maxDigits } = optionsOf(format, flags);
  const options = { maxDepth, maxDigits };
  const tree = library[format.tree as 'bipf'];
  const isSequence = !format.isText && 'sequence' in tree;
  const builder = tree.builder({
    ...options,
    dialect,
    sequence: isSequence,
  } as typeof options) as BaseBuilder;
  const lossy = flags.lossy ? new LossyBuilder(builder) : undefined;
  const writer = lossy?.asBuilder() ?? builder;
  let count = 0;

  function emit(): void {
    if (isSequence) return sink.write(builder.drain());
    const bytes = builder.finish();
    builder.reset();
    if (format.stream) sink.write(lengthPrefix(bytes.length));
    if (!format.isText) return sink.write(bytes);
    const cursor = internalsOf(tree.cursor(bytes, options));
    sink.line((format.tree === 'spl' ? printSpl : printStructom)(cursor, cursor.item));
  }

  if (asList) writer.beginList();
  return {
    add(entry) {
      entry.writeTo(writer);
      count++;
      if (!asList) emit();
    },
    finish() {
      if (asList) writer.end();
      if (asList) emit();
      else if (isSequence && count === 0) sink.write(builder.finish());
      return lossy?.changed ?? 0;
    },
  };
}

function lengthPrefix(length: Integer): Uint8Array {
  const prefix = new Uint8Array(ARGDATA_PREFIX);
  putInteger(prefix, 0, ARGDATA_PREFIX, length, Order.Big);
  return prefix;
}

export function jsonTarget({ typed, lossy }: Flags, sink: Sink, asList: boolean): Target {
  const out = new JsonOutput((bytes) => sink.write(bytes));
  const writer = new JsonWriter(out, { typed, lossy });
  let count = 0;
  return {
    add(entry) {
      if (asList) out.text(count++ === 0 ? '[\n' : ',\n');
      // A frame's value is a number for certain, so a string can stand for NaN with no loss.
      if (entry.frame && !typed) out.block(Buffer.from(jsonLine(fieldsOf(entry.frame))));
      else writer.write(entry.cursor());
      if (!asList) out.text('\n');
      out.flush();
    },
    finish() {
      if (asList) sink.line(count === 0 ? '[]' : '\n]');
      return writer.changed;
    },
  };
}
