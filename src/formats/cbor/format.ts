import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { countedFraming } from '../../core/counted/framing';
import { CountedWalker } from '../../core/counted/walker';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { settingsOf } from '../../core/options';
import { TaggingCursor } from './cursor';
import { FORMAT, Simple } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.cbor'], stream: FORMAT, holds: 'values' }],
  framings: { [FORMAT]: (options) => countedFraming(TaggingCursor, settingsOf(options)) },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'timestamp', 'uuid', 'atom'],
    intBits: Infinity,
    atoms: [Simple.Wide, 255],
    walker: (feed, options) => new CountedWalker(feed, TaggingCursor, settingsOf(options)),
  },
};
