import { InsituError } from '../core/errors';
import type { Framing } from '../core/format/framing';
import type { Options } from '../core/options';
import { FORMATS } from '../formats/list';

/** Starts a stream in the framing of this name. */
export function framingOf(name: string, options: Options | undefined): Framing {
  const format = FORMATS.find(({ framings }) => Object.keys(framings).includes(name));
  if (format) return format.framings[name](options);
  const names = FORMATS.flatMap((it) => [
    ...Object.keys(it.framings),
    ...(it.tree?.elements ? [it.name] : []),
  ]);
  throw new InsituError(`expected one of ${names.sort().join(', ')} as the name of the format`);
}
