// The text forms of SPL and structom.
import { execFileSync } from 'node:child_process';
import { spl, structom } from '..';
import { forAll, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { ROOT, expectSame, thrownBy } from '../testing/helpers';

const NOTATIONS = [
  { id: 'spl', module: spl, wrap: (value) => [value], open: '(', good: '(1\n "a\nb")\n', bad: '(1\n  ?)' },
  {
    id: 'structom',
    module: structom,
    wrap: (value) => value,
    open: '[',
    good: '[1, // one\n "a\nb"]\n',
    bad: '[1,\n  ?]',
  },
];

describe.each(NOTATIONS)('$id', ({ id, module, wrap, open, good, bad }) => {
  test('any value comes back from its text, which has no control characters', () => {
    forAll([valuesOf(FORMATS.find((format) => format.id === id))], (value) => {
      const text = module.stringify(wrap(value));
      expect(text).not.toMatch(/\p{Cc}/u);
      expectSame(module.parse(text), wrap(value));
    });
  });

  test('a byte-order mark and CRLF change nothing', () => {
    const saved = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    for (const text of [good, saved(good)]) expect(module.parse(text)).toEqual(wrap([1, 'a\nb']));
    for (const text of [bad, saved(bad)]) {
      expect(thrownBy(() => module.parse(text)).message).toMatch(/found "\?." at line 2, column 3$/);
    }
  });

  test('text that stops too soon is truncated', () => {
    for (const text of [open, `${open}"a`]) expect(thrownBy(() => module.parse(text)).code).toBe('truncated');
  });

  test('limits hold', () => {
    for (const text of [open.repeat(1e6), '9'.repeat(1e7)]) {
      expect(thrownBy(() => module.parse(text)).code).toBe('limit');
    }
  });
});

test('structom refuses what it cannot hold or does not support', () => {
  expect(thrownBy(() => structom.parse('dur "300y"')).message).toContain('292 years');
  expect(thrownBy(() => structom.parse('struct A {}')).code).toBe('unsupported');
  expect(thrownBy(() => structom.stringify({ a: [null] })).path).toEqual(['a', 0]);
});

test('endless digits are past a limit where the engine has stopped optimizing patterns', () => {
  const program = `const { spl, structom, tnetstring } = require('insitu');
    const digits = '9'.repeat(2e7);
    const float = Buffer.from(digits.length + ':' + digits + '^');
    for (const read of [() => spl.parse(digits), () => structom.parse(digits), () => tnetstring.decode(float)]) {
      try { read(); } catch (error) { console.log(error.code); }
    }`;
  const printed = execFileSync(process.execPath, ['--no-regexp-optimization', '-e', program], { cwd: ROOT });
  expect(String(printed)).toBe('limit\nlimit\nlimit\n');
});
