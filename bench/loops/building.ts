// Small messages, built again and again with one builder.
import { isDeepStrictEqual } from 'node:util';
import type { Builder, tmframe } from '../../src';
import { insitu } from '../harness/built';

export const MESSAGE_FORMATS = ['bipf', 'argdata', 'tmframe'] as const;
type MessageFormat = (typeof MESSAGE_FORMATS)[number];

const TIME = 1_700_000_000_000_000_000n;
const TEXT_EVENT = 13;

function writeTree(builder: Builder, id: number): void {
  builder.reset().beginMap().key('id').int(id).key('origin').string('SFO');
  builder.key('at').beginMap().key('x').int(3).key('y').int(-4).end().end();
}

function writeFrames(builder: tmframe.FrameBuilder, id: number): void {
  builder.reset().int(TIME, id).event(TIME, TEXT_EVENT, 'SFO');
}

/** The work builds `count` messages, and returns the last. With `isInto` they all go into one buffer. */
export function buildMessages(format: MessageFormat, count: number, isInto: boolean): () => Uint8Array {
  const builder = insitu[format].builder();
  const write = (format === 'tmframe' ? writeFrames : writeTree) as (to: typeof builder, id: number) => void;
  const target = new Uint8Array(256);
  return () => {
    let last: Uint8Array = target;
    let size = 0;
    for (let id = 1; id <= count; id++) {
      write(builder, id);
      size = isInto ? builder.finishInto(target) : (last = builder.finish()).length;
    }
    return last.subarray(0, size);
  };
}

export function isLastMessage(format: MessageFormat, bytes: Uint8Array, id: number): boolean {
  if (format !== 'tmframe') {
    return isDeepStrictEqual(insitu[format].decode(bytes), { id, origin: 'SFO', at: { x: 3, y: -4 } });
  }
  const frames = insitu.tmframe.cursor(bytes);
  return frames.next() && frames.v1Number() === id && frames.next() && frames.text() === 'SFO';
}
