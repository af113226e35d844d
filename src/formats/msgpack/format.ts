import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { countedFraming } from '../../core/counted/framing';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { settingsOf } from '../../core/options';
import { RootKind } from '../../core/wire/source';
import { MsgpackCursor } from './cursor';
import { ExtensionType, FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.msgpack', '.mp'], stream: FORMAT, holds: 'values' }],
  framings: {
    [FORMAT](options) {
      const settings = settingsOf(options);
      return countedFraming(() => new MsgpackCursor(settings, RootKind.Value));
    },
  },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'timestamp', 'extension'],
    intBits: 64,
    extensionTypes: [0, ExtensionType.Record - 1],
  },
};
