import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { countedFraming } from '../../core/counted/framing';
import { CountedWalker } from '../../core/counted/walker';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { settingsOf } from '../../core/options';
import { MsgpackCursor } from './cursor';
import { ExtensionType, FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.msgpack', '.mp'], stream: FORMAT, holds: 'values' }],
  framings: { [FORMAT]: (options) => countedFraming(MsgpackCursor, settingsOf(options)) },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'timestamp', 'extension'],
    intBits: 64,
    extensionTypes: [0, ExtensionType.Record - 1],
    walker: (feed, options) => new CountedWalker(feed, MsgpackCursor, settingsOf(options)),
  },
};
