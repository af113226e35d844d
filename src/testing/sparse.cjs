const septets = (n) => (n < 128 ? [n] : [n % 128, ...septets(Math.floor(n / 128))]);
const leb = (n) => septets(n).map((byte, i, all) => (i < all.length - 1 ? byte | 0x80 : byte));
const subfield = (n) =>
  septets(n)
    .map((byte, i) => (i === 0 ? byte | 0x80 : byte))
    .reverse();
const int32 = (n) => [0, 8, 16, 24].map((shift) => (n >>> shift) & 0xff);
const ascii = (text) => [...Buffer.from(text)];

/** By format: the bytes of `{ z: <size zero bytes>, n: 7 }` that stand before and after those zeros. */
const LAYOUTS = {
  argdata: (size) => [
    [6, 0x83, 8, ...ascii('z'), 0, ...subfield(size + 1), 1],
    [0x83, 8, ...ascii('n'), 0, 0x82, 5, 7],
  ],
  bipf: (size) => [
    [...leb((leb(size * 8).length + size + 9) * 8 + 5), 8, ...ascii('z'), ...leb(size * 8 + 1)],
    [8, ...ascii('n'), 0x22, 7, 0, 0, 0],
  ],
  bson: (size) => [
    [...int32(size + 20), 5, ...ascii('z'), 0, ...int32(size), 0],
    [0x10, ...ascii('n'), 0, ...int32(7), 0],
  ],
  tnetstring: (size) => [ascii(`${`${size}:`.length + size + 13}:1:z,${size}:`), ascii(',1:n,1:7#}')],
  // These two have a list in the place of the map.
  spl: (size) => [
    [0xfa, 0xfb, 0xfa, ...septets(size + 1), 0xfd],
    [2, 0xfe, 7, 0xfb],
  ],
  structom: (size) => [
    [0, 0x22, 1, 2, 0x22, 0x10, ...leb(size)],
    [0x1d, 7],
  ],
};

/** A huge value that costs nothing: its zeros are a hole in a file, or pages that are never touched. */
exports.aroundHole = (format, size) => [
  ...LAYOUTS[format](size).map((bytes) => Uint8Array.from(bytes)),
  size,
];
