// A sequence that has not moved is the list of its values, to `view` and `select` as to the other queries.
import { inspect } from 'node:util';
import { cursorOf, path, select, view } from '..';
import { WITH_SEQUENCES } from '../testing/formats';
import { expectSame } from '../testing/helpers';
import * as insitu from '..';

describe.each(WITH_SEQUENCES)('$name', ({ id, options, has }) => {
  const field = has('map') ? 'n' : 0;
  const records = Array.from({ length: 300 }, (_, n) => (has('map') ? { n, list: [n, 1] } : [n, [n, 1]]));

  function sequenceOf(values) {
    const builder = insitu[id].builder({ ...options, sequence: true });
    for (const value of values) builder.value(value);
    return insitu[id].sequence(builder.finish(), { ...options });
  }

  test('a view is an array of the values, in any order of access', () => {
    const c = sequenceOf(records);
    const list = view<typeof records>(c);
    expect([Array.isArray(list), list[250][field], list[3][field], list[300]]).toEqual([
      true,
      250,
      3,
      undefined,
    ]);
    const kept = list[7];
    expect([list.length, list[299][field], kept[field]]).toEqual([300, 299, 7]);
    expectSame(cursorOf(list[5]).value(), records[5]);
    expect(JSON.stringify(list)).toBe(JSON.stringify(records));
    expect(inspect(list)).toBe(inspect(Array.from(c.children(), (value) => value.value())));
    for (const unmoved of [c, cursorOf(list)]) expect(unmoved.next() && unmoved.get(path(field))).toBe(0);
    expect([...view<unknown[]>(sequenceOf([]))]).toEqual([]);
  });

  test('select takes an index or [*] for the values, and leaves the sequence unmoved', () => {
    const c = sequenceOf(records.slice(0, 3));
    const any = has('map') ? '[*].n' : '[*][0]';
    for (const meddle of [() => {}, (match) => match.reset(), (match) => (match.leaveTo(0), match.next())]) {
      const seen = [];
      select([any, path(1, field), path(9), '']).each(c, (index, match) => {
        seen.push(index === 3 ? [...match.children()].length : `${index}:${match.number()}`);
        meddle(match);
      });
      expect(seen).toEqual([3, '0:0', '0:1', '1:1', '0:2']);
    }
    expect(() => select([any]).each(c, (_index, match) => match.bool())).toThrow(insitu.KindError);
    expect(c.next() && c.get(path(field))).toBe(0);
  });
});
