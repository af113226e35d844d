// What is asked of two cursors that should agree. The input is a record, or has records: as a list, as a list
// under the key `rows`, or as a sequence.
import { Kind } from '../../core/values/kind';
import { outlinerOf } from '../../formats/descendants';
import { show } from '../show';

const isSequence = (c) => c.item.kind === Kind.None;
const isBranch = ({ item }) => item.kind === Kind.List || item.kind === Kind.Map;
const placeOf = (c) => `${c.kind()} at ${c.start()}`;

/** Some steps serve both the fast and the general code, so an end is also held to those around it. */
function endOf(c) {
  const { start, up } = c.item;
  const end = c.end();
  if (end < start || end > (up.end > 0 ? up.end : c.size)) {
    throw new Error(`the value at ${start} ends out of bounds, at ${end}`);
  }
  return end;
}

function toRows(c) {
  if (c.item.kind === Kind.Map) c.find('rows');
  return c;
}

const inEach = (query) => (c, note) => {
  if (!isSequence(c) && toRows(c).kind() !== 'list') query(c, note);
  else for (const record of c.children()) query(record, note);
};

/** All that can be seen of the value that a search has found, and of the way on from there. */
function inspect(c, note, levels) {
  note(`${placeOf(c)} in the entry at ${c.item.entry}`);
  note(endOf(c));
  if (c.item.kind === Kind.Int || c.item.kind === Kind.Float) note(c.number());
  else if (!isBranch(c)) note(c.value());
  note(c.next() && placeOf(c));
  for (; levels > 0; levels--) note((c.leave(), placeOf(c)));
}

/** A spec in which each of these paths is optional, as far as it has keys of text. */
function specOf(paths) {
  const named = paths.filter(([key]) => typeof key === 'string');
  if (named.length === 0) return 'string | int | unknown';
  const below = (name) => named.filter(([key]) => key === name).map((steps) => steps.slice(1));
  return Object.fromEntries(named.map(([key]) => [`${key}?`, specOf(below(key))]));
}

/**
 * Queries by name. Each takes a cursor and a function to note what it sees. Their paths live on from input to
 * input, and bring along what they have learnt. `isBrief` leaves out those that only put the others together.
 */
export function queriesOf({ columns, index, jsonPath, path, select, shape, view }, steps, isBrief) {
  const paths = steps.map((one) => path(...one));
  const selection = select(paths);
  const [firstKey] = steps[0];
  const forPaths = (name, query) =>
    Object.fromEntries(paths.map((where, i) => [`${name} ${show(steps[i])}`, query(where)]));
  const seek = (where) => inEach((c, note) => (c.seek(where) ? inspect(c, note, where.length) : note(false)));
  const table = (fields) => (c, note) => {
    if (isSequence(c) || toRows(c).kind() === 'list') note(Object.values(columns(c, fields)));
  };
  // A second selector, which selects nothing and reads nothing, keeps `..name` from making an outline.
  const name = JSON.stringify(String(steps[0].at(-1)));
  const [byOutline, byWalk] = [`$..[${name}]`, `$..[${name}, 0:0]`].map((text) => jsonPath(text));
  const [record, everything] = [shape(specOf(steps)), shape('unknown')];
  const basic = {
    ...forPaths('seek', seek),
    ...forPaths('column', (where) => table({ where })),
    select: inEach((c, note) => selection.each(c, (i, at) => note(`${i}: ${placeOf(at)} to ${endOf(at)}`))),
    shape: inEach((c, note) => note(record.read(c))),
    descendants(c, note) {
      if (outlinerOf(c) === undefined) return;
      const query = c.isGeneral ? byWalk : byOutline;
      query.each(c, (at) => void note(`${placeOf(at)} in the entry at ${at.item.entry}, to ${endOf(at)}`));
      note(query.paths(c));
    },
    at(c, note) {
      toRows(c);
      for (const i of [1, 2]) note(c.at(i) && inspect(c, note, 1));
    },
    top: (c, note) => (isSequence(c) ? note(c.next()) : inspect(c, note, 0)),
    value(c, note) {
      if (!isSequence(c)) note(c.value());
      else while (c.next()) note(c.value());
    },
  };
  if (isBrief) return basic;
  return {
    ...basic,
    columns: table({ ...paths.slice(0, 2) }),
    get: inEach((c, note) => note(c.get(paths[0]))),
    count: (c, note) => note(isBranch(toRows(c)) && c.count()),
    'shape of everything': (c, note) => note(everything.read(c)),
    validate: (c, note) => note(c.check()),
    view: inEach((c, note) => note(typeof view(c)?.[firstKey])),
    index: inEach((c, note) => {
      const [found, twin] = [index(c), c.clone()];
      note(`${found.length} ${(found.find(twin, firstKey) || found.at(twin, 1)) && placeOf(twin)}`);
    }),
  };
}
