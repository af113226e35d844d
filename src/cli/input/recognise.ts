// The format of an input whose name does not tell it, where its first bytes leave no doubt.
import { DecodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { FrameReader } from '../../core/stream/frame-reader';
import type { StreamOptions } from '../../core/stream/options';
import { isContainer } from '../../core/values/kind';
import { STREAMS } from '../../formats/list';
import { FORMATS, type Format, formatNamed } from '../formats';
import type { Input } from './input';
import { RECORD_SEPARATOR, hasJsonLines, startOf } from './json-layout';
import { MOST_CHECKED, holdsContainer, jsonIn, textOf } from './sniff';

/** Up to this size, each new chunk is looked at as it comes. A first line of JSON that is longer is a document. */
const SMALL = 1 << 20;

/** This much text with no line of JSON is no log of JSON. */
const PROSE = 1 << 16;

/** Reads on into the input's head until that tells, or cannot come to tell. */
export async function recognise(input: Input): Promise<Format | undefined> {
  for (let isWhole = input.head.length === 0; ;) {
    const { head } = input;
    const text = textOf(head, SMALL);
    const json = jsonIn(text);
    // A first line may be all of a document, or the first of many.
    const isDocument = isWhole || head.length >= SMALL || /\S\s*\n\s*\S/.test(text?.slice(0, 4096) ?? '');
    if (json === 'jsonl' || json === 'json-values') return formatNamed(json);
    if ((json && isDocument) || (head[0] === RECORD_SEPARATOR && jsonIn(text?.slice(1).split('\x1e')[0]))) {
      return formatNamed('json');
    }
    const sound = json ? [] : FORMATS.filter((format) => isSound(format, head, isWhole));
    if (sound.length > 0) return onlyOne(sound, head, isWhole);
    // Damaged JSON is still JSON, whose reader can say what is wrong with it.
    const start = json ? '' : startOf(input);
    if (hasJsonLines(start)) return formatNamed('jsonl');
    if (/^\s*(\[\s*)?\{\s*("|\/[/*])/.test(start)) return formatNamed('json');
    // A log may have other lines before its first one of JSON.
    const isProse = !json && text?.includes('\n') && !/^[\d\s]/.test(text) && head.length >= PROSE;
    if (isWhole || isProse || head.length >= MOST_CHECKED) return undefined;
    const more = head.length < SMALL ? 1 : Math.min(head.length, MOST_CHECKED - head.length);
    isWhole = !(await input.extendHead(more));
  }
}

/** Of a format and its dialect, the one whose letter the input keeps to. */
function onlyOne(sound: Format[], head: Uint8Array, isWhole: boolean): Format | undefined {
  if (sound.some(({ tree, stream }) => tree !== sound[0].tree || stream !== sound[0].stream)) {
    return undefined;
  }
  return sound.find((format) => isSound(format, head, isWhole, true)) ?? sound.at(-1);
}

function isSound(format: Format, head: Uint8Array, isWhole: boolean, strict = false): boolean {
  const { tree, stream, dialect, isText } = format;
  if (!tree || isText || head.length <= 2) return false;
  if (!stream) return isWhole && holdsContainer(tree, head);
  const reader = new FrameReader(STREAMS[stream], { strict, dialect } as StreamOptions);
  let end = 0;
  try {
    reader.push(head);
    for (let record; (record = reader.next()); end = reader.origin + record.bytes.length) {
      // In some formats nearly any bytes are a run of scalars.
      const cursor = reader.cursor as BaseCursor;
      if (!isContainer(cursor.item.kind) || (end === 0 && !cursor.clone().enter())) return false;
      cursor.check();
    }
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
  // A few bytes are sound by chance, so the records must be much of what has come.
  return end >= Math.min(head.length, Math.max(16, head.length / 8));
}
