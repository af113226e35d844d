import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { settingsOf } from '../../core/options';
import { lineFraming } from './stream/lines';
import { elementsFrom } from './stream/piece';
import { JsonWalker } from './stream/walker';
import { FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [],
  framings: { jsonl: (options) => lineFraming(settingsOf(options)) },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: JSON_KINDS,
    intBits: Infinity,
    isText: true,
    walker: (feed, options) => new JsonWalker(feed, settingsOf(options)),
    elements: elementsFrom,
  },
};
