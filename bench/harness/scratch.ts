import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quakes } from './data';

/** A temporary folder, which goes when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'insitu-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, maxRetries: 5 }));
  return folder;
}

/** Writes the earthquakes as JSON again and again, to at least this size. Returns how many it wrote. */
export function writeQuakes(file: string, size: number, separator: string, open = '', close = ''): number {
  const { features } = quakes();
  const block = Buffer.from(features.map((quake) => JSON.stringify(quake) + separator).join(''));
  const blocks = Math.ceil(size / block.length);
  const fd = openSync(file, 'w');
  writeSync(fd, open);
  for (let i = 0; i < blocks; i++) writeSync(fd, block);
  writeSync(fd, close);
  closeSync(fd);
  return blocks * features.length;
}
