// Instances of the classes of npm bson are written as it writes them, or refused.
import * as peer from 'bson';
import { EncodeError, bson } from '../..';
import { FORMATS } from '../../testing/formats';
import { thrownBy } from '../../testing/helpers';

const id = new peer.ObjectId('65f1c0ffee0000000000002a');
const grown = new peer.Binary();
grown.put(7);

const INSTANCES = {
  ObjectId: id,
  Decimal128: peer.Decimal128.fromString('120.00'),
  Int32: new peer.Int32(7),
  'a small Long': peer.Long.fromNumber(1),
  'a negative Long': peer.Long.MIN_VALUE,
  'a whole Double': new peer.Double(1),
  Timestamp: new peer.Timestamp({ t: 2 ** 32 - 1, i: 2 ** 31 }),
  'a Binary with room to spare': grown,
  'a Binary of subtype 2': new peer.Binary(Uint8Array.of(1, 2), 2),
  'a Binary of subtype 128': new peer.Binary(Uint8Array.of(1, 2), 128),
  UUID: new peer.UUID('123e4567-e89b-12d3-a456-426614174000'),
  BSONRegExp: new peer.BSONRegExp('é.*', 'mi'),
  BSONSymbol: new peer.BSONSymbol('é'),
  Code: new peer.Code('f()'),
  'Code with a scope': new peer.Code('é', { id }),
  DBRef: new peer.DBRef('users', id),
  'a DBRef with more fields': new peer.DBRef('users', id, 'main', { n: 1 }),
  MinKey: new peer.MinKey(),
  MaxKey: new peer.MaxKey(),
};

const hex = (bytes) => Buffer.from(bytes).toString('hex');

describe.each(Object.entries(INSTANCES))('%s', (_name, value) => {
  test('has the bytes that npm bson gives it', () => {
    const document = { value, list: [value] };
    expect(hex(bson.encode(document))).toBe(hex(peer.serialize(document)));
    const c = bson.cursor(bson.encode({ value: 'old' }));
    c.find('value');
    expect(hex(bson.replace(c, value))).toBe(hex(peer.serialize({ value })));
  });

  test('is refused by name in every other format', () => {
    for (const { encode } of FORMATS.filter((format) => format.id !== 'bson')) {
      expect(thrownBy(() => encode([value]))).toMatchObject({
        name: 'EncodeError',
        path: [0],
        reason: expect.stringContaining(value._bsontype),
      });
    }
  });
});

test('what BSON cannot hold is refused, and a map with the key _bsontype is a map', () => {
  const loop = new peer.Code('f()', {});
  loop.scope.loop = loop;
  const unknown = Object.create({ _bsontype: 'Future' });
  for (const value of [peer.Long.MAX_UNSIGNED_VALUE, new peer.BSONSymbol('\ud800'), loop, unknown]) {
    expect(() => bson.encode({ value })).toThrow(EncodeError);
  }
  expect(bson.decode(bson.encode({ _bsontype: 'ObjectId' }))).toEqual({ _bsontype: 'ObjectId' });
});
