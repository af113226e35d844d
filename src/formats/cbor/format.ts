import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { countedFraming } from '../../core/counted/framing';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { settingsOf } from '../../core/options';
import { RootKind } from '../../core/wire/source';
import { TaggingCursor } from './cursor';
import { FORMAT, Simple } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.cbor'], stream: FORMAT, holds: 'values' }],
  framings: {
    [FORMAT](options) {
      const settings = settingsOf(options);
      return countedFraming(() => new TaggingCursor(settings, RootKind.Value));
    },
  },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'timestamp', 'uuid', 'atom'],
    intBits: Infinity,
    atoms: [Simple.Wide, 255],
  },
};
