import * as insitu from 'insitu';

/** Uses every format, so that the code which they share is no faster here than in a program that mixes them. */
export function useEveryFormat() {
  const { argdata, bipf, loads, spl, structom, tmframe, tnetstring, columns, path, select, view } = insitu;
  const maps = Array.from({ length: 300 }, (_, i) => ({
    id: i,
    name: `n${i}`,
    at: { x: i + 0.5, ok: true },
  }));
  const lists = maps.map(({ id, name }) => [id, name, [id, id]]);
  for (let round = 0; round < 20; round++) {
    for (const format of [argdata, bipf, loads, spl, structom, tnetstring]) {
      const [value, steps] = format === spl ? [lists, [2, 0]] : [maps, ['at', 'x']];
      const bytes = format.encode(value);
      const c = format.cursor(bytes);
      const where = path(...steps);
      for (let more = c.enter(); more; more = c.next()) {
        if (c.seek(where) && c.kind() !== 'null' && c.equals(c.number())) c.leave(2);
        if (c.find('id') || c.at(0)) c.leave(+(c.number() >= 0));
      }
      format.decode(bytes);
      format.validate(bytes);
      columns(c.reset(), { x: where });
      select(['[*].id', '[*][0]']).each(c, (_, match) => match.number());
      view(c).at(-1);
    }
    tmframe.validate(tmframe.builder().float(0n, 1).int(8n, 1).event(16n, 13, 'text').finish());
  }
}
