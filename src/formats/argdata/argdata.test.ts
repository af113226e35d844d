import { Fd, InsituError, argdata } from '../..';
import { expectSame } from '../../testing/helpers';

const withFds = (a, b) => new Map([[new Fd(a), [7, new Fd(b)]]]);

test.each([300, 6000])(
  'a key whose tag is damaged is an error, and not a miss, before %i letters',
  (length) => {
    const bytes = argdata.encode({ r: { id: 7, n: 1 }, pad: 'x'.repeat(length) });
    const c = argdata.cursor(bytes);
    expect([c.get('r.id'), c.get('r.id')]).toEqual([7, 7]);
    bytes[Buffer.from(bytes).indexOf('id') - 1] = 0;
    expect(() => c.seek('r.id')).toThrow('expected a tag from 0x01 to 0x09, found 0x00 at offset 8');
  },
);

test('remapFds rewrites every fd in place', () => {
  const bytes = argdata.encode(withFds(1, 2));
  argdata.remapFds(bytes, (fd) => 2 ** 32 - fd);
  expectSame(argdata.decode(bytes), withFds(2 ** 32 - 1, 2 ** 32 - 2));
});

test('remapFds changes nothing if one fd is refused', () => {
  const bytes = argdata.encode(withFds(1, 2));
  expect(() => argdata.remapFds(bytes, (fd) => 1 - fd)).toThrow(InsituError);
  expectSame(argdata.decode(bytes), withFds(1, 2));
});

test('a key cursor walks a key that is a container, and no further', () => {
  const c = argdata.cursor(argdata.encode(new Map([[[1, 2], 3]])));
  c.enter();
  const key = c.keyCursor();
  expect([key.next(), key.count(), key.at(1), key.number(), c.number()]).toEqual([false, 2, true, 2, 3]);
});
