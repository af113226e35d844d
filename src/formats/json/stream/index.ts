import { settingsOf } from '../../../core/options';
import type { StreamTypes } from '../../../core/stream/type';
import { FORMAT } from '../wire';
import { lineFraming } from './lines';
import { elementsFrom, valueOpener } from './piece';
import { JsonWalker } from './walker';

export const streams: StreamTypes<'json' | 'jsonl'> = {
  json: {
    format: FORMAT,
    isText: true,
    walker: (feed, options) => new JsonWalker(feed, settingsOf(options)),
    elements: elementsFrom,
    opener: valueOpener,
  },
  jsonl: {
    format: FORMAT,
    isText: true,
    isAlwaysSequence: true,
    opener: valueOpener,
    framing: (options) => lineFraming(settingsOf(options)),
  },
};
