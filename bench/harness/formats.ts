// The tree formats: what each can hold is from its descriptor, and its code from the build.
import type { Bytes, KindName } from '../../src';
import type { Tree, TreeEntry } from '../../src/core/format/descriptor';
import { FORMATS } from '../../src/formats/list';
import { insitu } from './built';

export interface TreeFormat extends Tree {
  readonly name: string;
}

export const TREES: readonly TreeFormat[] = FORMATS.flatMap(({ name, tree }) =>
  tree && name in insitu ? [{ ...tree, name, entry: Reflect.get(insitu, name) as TreeEntry }] : [],
);

export function treeNamed(name: string): TreeFormat {
  const format = TREES.find((tree) => tree.name === name);
  if (!format) throw new Error(`the build has no ${name}`);
  return format;
}

function addKinds(value: unknown, kinds: Set<KindName>): Set<KindName> {
  if (value === null) return kinds.add('null');
  if (typeof value === 'number') return kinds.add(Number.isInteger(value) ? 'int' : 'float');
  if (typeof value !== 'object') return kinds.add(typeof value === 'string' ? 'string' : 'bool');
  for (const child of Object.values(value)) addKinds(child, kinds);
  return kinds.add(Array.isArray(value) ? 'list' : 'map');
}

/** The formats that have every kind in a value of JSON. */
export function treesHolding(value: unknown): TreeFormat[] {
  const needed = [...addKinds(value, new Set())];
  return TREES.filter(({ kinds }) => needed.every((kind) => kinds.includes(kind)));
}

/** Where the top must be a map, a list stands under this key. */
export const TOP = 'top';

/** The bytes of a value, and the keys that lead to it in them. */
export function write(format: TreeFormat, value: unknown, options?: object): { bytes: Bytes; top: string[] } {
  return format.topIsMap && Array.isArray(value)
    ? { bytes: format.entry.encode({ [TOP]: value }, options), top: [TOP] }
    : { bytes: format.entry.encode(value, options), top: [] };
}

/**
 * Uses every format, so that the code which they share is no faster here than in a program that mixes them.
 * The engine only has to see each format at each call site, which takes little data.
 */
export function useEveryFormat(): void {
  const { columns, path, select, tmframe, view } = insitu;
  const maps = Array.from({ length: 20 }, (_, id) => ({
    id,
    name: `n${id}`,
    at: { x: id + 0.5, ok: true },
  }));
  const lists = maps.map(({ id, name }) => [id, name, [id, id]]);
  for (let round = 0; round < 8; round++) {
    for (const format of TREES) {
      const hasMaps = format.kinds.includes('map');
      const where = hasMaps ? path('at', 'x') : path(2, 0);
      const { bytes, top } = write(format, hasMaps ? maps : lists);
      const c = format.entry.cursor(bytes);
      c.seek(path(...top));
      for (let more = c.enter(); more; more = c.next()) {
        if (c.seek(where) && c.kind() !== 'null' && c.equals(c.number())) c.leave(2);
        if (c.find('id') || c.at(0)) c.leave(+(c.number() >= 0));
      }
      c.leave();
      // An older checkout has no `children`.
      for (const record of c.children?.() ?? []) record.get(where);
      columns(c, { x: where });
      select(['[*].id', '[*][0]']).each(c, (_, match) => match.number());
      for (const record of view<Record<string, unknown>[]>(c)) void record[hasMaps ? 'id' : 0];
      format.entry.decode(bytes);
      format.entry.validate(bytes);
    }
    tmframe.validate(tmframe.builder().float(0n, 1).int(8n, 1).event(16n, 13, 'text').finish());
  }
}
