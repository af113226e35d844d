import type { Item } from '../../core/wire/item';

/** Data that does not fit, on its way up to `read`. Each level that it passes puts its step before the path. */
export class Misfit extends Error {
  constructor(
    reason: string,
    readonly offset: number,
    readonly path: (string | number)[] = [],
  ) {
    super(reason);
  }
}

/** Notes that an error arose under this key or index. Errors that are no `Misfit` pass through. */
export function under(step: string | number, error: unknown): unknown {
  if (error instanceof Misfit) error.path.unshift(step);
  return error;
}

/** `place` is the second of the two entries. */
export function duplicateKey(place: Item, path: (string | number)[] = []): Misfit {
  return new Misfit('duplicate key: it comes twice in its map', place.start, path);
}
