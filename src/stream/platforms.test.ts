import fc from 'fast-check';
import { InsituError, bipf, fromJsonLines, records } from '..';
import { FORMATS } from '../testing/formats';
import { chunksOf, drain, joined, utf8 } from '../testing/helpers';
import { fromUtf16 } from '../core/bytes/utf16';

test.each(['utf-16le', 'utf-16be'])('%s is read as TextDecoder reads it, however it is cut', (encoding) => {
  const byte = fc.constantFrom(0, 0x41, 0x7f, 0x80, 0x07, 0x08, 0xd7, 0xd8, 0xdb, 0xdc, 0xdf, 0xfe, 0xff);
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const native = (bytes) => {
    try {
      return utf8(decoder.decode(bytes));
    } catch {
      return undefined;
    }
  };
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 10 }), fc.integer({ min: 1, max: 5 }), (list, size) => {
      const bytes = Uint8Array.from(list);
      const transcode = fromUtf16(encoding === 'utf-16le');
      const pieces = chunksOf(bytes, size).map((piece) => transcode(piece, false));
      pieces.push(transcode(new Uint8Array(0), true));
      expect(pieces.includes(undefined) ? undefined : joined(...pieces)).toEqual(native(bytes));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

describe.each([
  ['records', (stream) => records(stream, 'bipf'), bipf.encode(1), Uint8Array.of(0xff)],
  ['fromJsonLines', (stream) => fromJsonLines(stream, bipf.builder()), utf8('1234\n'), utf8('oops\n')],
])('%s on a web stream with no async iterator', (_, read, good, bad) => {
  /** An `Error` among the chunks fails the stream. */
  function open(chunks) {
    const cancel = jest.fn();
    const stream = new ReadableStream(
      {
        pull(controller) {
          const chunk = chunks.shift();
          if (chunk instanceof Error) controller.error(chunk);
          else if (chunk) controller.enqueue(chunk);
          else controller.close();
        },
        cancel,
      },
      { highWaterMark: 0 },
    );
    const state = () => ({ locked: stream.locked, cancels: cancel.mock.calls.length });
    return { items: read({ getReader: () => stream.getReader() }), state };
  }

  test('reads it to the end, and unlocks it', async () => {
    const { items, state } = open([good, good]);
    expect(await drain(items, () => 'item')).toEqual({ items: ['item', 'item'] });
    expect(state()).toEqual({ locked: false, cancels: 0 });
  });

  test('cancels it when the loop is left', async () => {
    const { items, state } = open([good, good]);
    await items.next();
    await items.return(undefined);
    expect(state()).toEqual({ locked: false, cancels: 1 });
  });

  test('cancels it when its data is damaged', async () => {
    const { items, state } = open([good, ...Array(20).fill(bad)]);
    expect((await drain(items)).error).toBeInstanceOf(InsituError);
    expect(state()).toEqual({ locked: false, cancels: 1 });
  });

  test('passes on its failure, and unlocks it', async () => {
    const failure = new Error('the network is down');
    const { items, state } = open([good, failure]);
    expect(await drain(items, () => 'item')).toEqual({ items: ['item'], error: failure });
    expect(state()).toEqual({ locked: false, cancels: 0 });
  });
});

describe.each(FORMATS.filter(({ sequence }) => !sequence))('$name, which has no sequences,', (format) => {
  test('is refused by fromJsonLines when asked for one', async () => {
    const { items, error } = await drain(fromJsonLines(utf8('1\n2\n'), format.builder({ sequence: true })));
    expect(items).toEqual([]);
    expect(error).toBeInstanceOf(InsituError);
    expect(error.message).toContain(`${format.id} has no sequences`);
  });

  test('writes just one value when asked for one', () => {
    const builder = format.builder({ sequence: true }).value({ a: 1 });
    expect(() => builder.value({})).toThrow('found another value');
    expect(builder.finish()).toEqual(format.encode({ a: 1 }));
  });
});
