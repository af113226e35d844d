// TMFRAME has no trees, and one fast path: the step over a frame of two words.
import assert from 'node:assert/strict';
import { DecodeError, tmframe } from '../..';
import { amid } from './comparison';
import { damaged } from './inputs';

function framesOf(f, next) {
  const log = [];
  try {
    while (next(f)) log.push(`${f.pti()} from ${f.start()} to ${f.end()}`);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    log.push(error.message);
  }
  return log.join('; ');
}

export function checkFrames() {
  const sound = tmframe.builder().float(8n, 0.5).zero(16n).int(24n, 7).pair(32n, 1, 2).float(40n, 1).finish();
  const cuts = Array.from(sound, (_, length) => sound.subarray(0, length));
  for (const bytes of [sound, ...cuts, ...damaged(sound)]) {
    assert.equal(
      framesOf(tmframe.cursor(amid(sound, bytes)), (f) => f.next()),
      framesOf(tmframe.cursor(bytes.slice()), (f) => f.end() < bytes.length && f.nextOfAnySize()),
    );
  }
}
