// The calls of npm bipf's API, on each earthquake.
import type { Quake } from '../harness/data';
import type { NpmBipf } from '../harness/peers';
import type { Work } from '../harness/types';
import { sumOver } from './sums';

function overBuffers(bipf: NpmBipf, quakes: Quake[], read: (buffer: Buffer) => number): Work {
  const buffers = quakes.map((quake) => bipf.allocAndEncode(quake));
  return sumOver(buffers, read);
}

export const CALLS = {
  seekKey: (bipf, quakes) =>
    overBuffers(bipf, quakes, (b) => bipf.seekKey(b, bipf.seekKey(b, 0, 'properties'), 'sig')),
  seekKey2(bipf, quakes) {
    const [PROPERTIES, SIG] = [bipf.allocAndEncode('properties'), bipf.allocAndEncode('sig')];
    return overBuffers(bipf, quakes, (b) => bipf.seekKey2(b, bipf.seekKey2(b, 0, PROPERTIES, 0), SIG, 0));
  },
  decode: (bipf, quakes) => overBuffers(bipf, quakes, (b) => bipf.decode<Quake>(b, 0).properties.sig),
  allocAndEncode: (bipf, quakes) => sumOver(quakes, (quake) => bipf.allocAndEncode(quake).length),
} satisfies Record<string, (bipf: NpmBipf, quakes: Quake[]) => Work>;

export type Call = keyof typeof CALLS;
