import * as zlib from 'node:zlib';

const POLYNOMIAL = 0xedb88320;
let remainders: Int32Array | undefined;

/** The checksum of gzip. `before` is that of the bytes before these. Node has its own from version 20.15 on. */
export function crc32(bytes: Uint8Array, before: number): number {
  return 'crc32' in zlib ? zlib.crc32(bytes, before) : crc32ByTable(bytes, before);
}

export function crc32ByTable(bytes: Uint8Array, before: number): number {
  const table = (remainders ??= Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? POLYNOMIAL : 0);
    return byte;
  }));
  let check = ~before;
  for (let at = 0; at < bytes.length; at++) check = table[(check ^ bytes[at]) & 0xff] ^ (check >>> 8);
  return ~check >>> 0;
}
