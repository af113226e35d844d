// What `convert` writes to: one target for each family of formats.
import { internalsOf } from '../../core/read/internals';
import type { BaseBuilder } from '../../core/write/builder';
import { fieldsOf } from '../../csv/frames/fields';
import { JsonOutput } from '../../json/output';
import type { Flags } from '../flags';
import type { Format } from '../formats';
import type { Entry } from '../input/read-values';
import { type Source, optionsOf } from '../input/source';
import { jsonLine } from './frame-lines';
import { InputCopy } from './input-copy';
import { LossyBuilder } from './lossy';
import { PlainJsonWriter } from './plain-json';
import type { Sink } from './sink';

export interface Target {
  add(entry: Entry): void;
  /** Returns how many values `--lossy` has changed. */
  finish(): number;
}

/** Whether a value has the same bytes in the source and in this format. */
export function sharesEncoding({ format: from, flags, options }: Source, to: Format): boolean {
  const areBinary = !!to.tree && !from.isText && !to.isText;
  return areBinary && from.tree === to.tree && options.dialect === optionsOf(to, flags).dialect;
}

/**
 * For a whole source that is converted to its own format. It copies the input's bytes, framing and all, as far as
 * they have been checked. Make it before the source is read.
 */
export function copyTarget({ input }: Source, sink: Sink): Target {
  const copy = new InputCopy(input, sink);
  return {
    add(entry) {
      const cursor = entry.cursor();
      cursor.check();
      if (entry.origin !== undefined) copy.writeUpTo(entry.origin + cursor.end());
    },
    finish() {
      copy.writeUpTo(Infinity);
      return 0;
    },
  };
}

/** With `asList`, a format that holds one value gets the list of all that are added. */
export function treeTarget(source: Source, format: Format, sink: Sink, asList: boolean): Target {
  const { dialect, maxDepth, maxDigits } = optionsOf(format, source.flags);
  const options = { maxDepth, maxDigits };
  const { entry: tree } = format.tree!;
  const { notation, prefix } = format;
  const isSequence = !notation && !!tree.sequence;
  const builder = tree.builder({ ...options, dialect, sequence: isSequence }) as BaseBuilder;
  const lossy = source.flags.lossy ? new LossyBuilder(builder) : undefined;
  const writer = lossy?.asBuilder() ?? builder;
  const keepsBytes = sharesEncoding(source, format);
  let count = 0;

  function emit(): void {
    if (isSequence) return sink.write(builder.drain());
    const bytes = builder.finish();
    builder.reset();
    if (prefix) sink.write(prefix(bytes.length));
    if (!notation) return sink.write(bytes);
    const cursor = internalsOf(tree.cursor(bytes, options));
    sink.line(notation.print(cursor, cursor.item));
  }

  if (asList) writer.beginList();
  return {
    add(entry) {
      const cursor = keepsBytes ? entry.cursor() : undefined;
      // Damage is the input's fault, and so is found before the builder can refuse it.
      cursor?.check();
      if (cursor?.standsAlone(cursor.item)) builder.raw(cursor.raw());
      else entry.writeTo(writer);
      count++;
      if (!asList) emit();
    },
    finish() {
      if (asList) writer.end();
      if (asList) emit();
      else if (isSequence && count === 0) sink.write(builder.finish());
      return lossy?.finish() ?? 0;
    },
  };
}

export function jsonTarget({ typed, lossy }: Flags, sink: Sink, asList: boolean): Target {
  const out = new JsonOutput((bytes) => sink.write(bytes));
  const writer = new PlainJsonWriter(out, { typed, lossy });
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
      if (!typed) writer.tellOfLosses();
      return writer.changed;
    },
  };
}
