// One value from a source that can be read at any offset.
import type { Cursor } from '../core/read/api';
import { type Path, singlePath } from '../core/search/path';
import { unknownFormat } from '../core/stream/errors';
import { Follower } from '../core/stream/follower';
import type { StreamOptions } from '../core/stream/options';
import { FirstValuePlan } from '../core/stream/plan';
import { STREAMS } from '../formats/list';
import { type Store, piecesIn } from './store';

/** How a file is read, and the value that is found in it. */
export type SeekOptions = Omit<StreamOptions, 'validate' | 'path'>;

function followerOf(format: string, path: string | Path, options: SeekOptions | undefined): Follower {
  const names = Object.keys(STREAMS).filter((name) => STREAMS[name].walker);
  if (!names.includes(format)) throw unknownFormat(names);
  return new Follower(STREAMS[format], new FirstValuePlan(singlePath(path).steps), options);
}

export function seekInStore(
  store: Store,
  format: string,
  path: string | Path,
  options?: SeekOptions,
): Cursor | undefined {
  const [found] = piecesIn(store, followerOf(format, path, options));
  return found?.read((cursor) => cursor);
}
