import type { Step } from './key';

/** Several keys that are looked for in one pass over a map. */
export class KeySet {
  /** By the last byte of a key: the places in `steps` of the keys that it may be. */
  readonly byLastByte: (number[] | undefined)[] = Array.from({ length: 256 }, () => undefined);

  constructor(readonly steps: readonly Step[]) {
    steps.forEach(({ bytes, size }, which) => {
      const endings = size === 0 ? this.byLastByte.keys() : bytes.subarray(-1);
      for (const byte of endings) (this.byLastByte[byte] ??= []).push(which);
    });
  }
}
