// The package under test: always a build, loaded as a user's program loads it.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Insitu from '../../src';

/** The programs run from bench/.out. */
export function inProject(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** `--against` sets this for the process of each row. */
export const CHECKOUT = process.env.INSITU_BENCH_CHECKOUT ?? inProject('');
export const COMMAND = join(CHECKOUT, 'dist/cli.cjs');

export const requireBuilt = createRequire(join(CHECKOUT, 'package.json'));
export const insitu = requireBuilt('insitu') as typeof Insitu;

/** Whether the build has an export, which is named as in `shape` or `json.batches`. */
export function hasExport(name: string): boolean {
  return name.split('.').reduce<unknown>((at, key) => at && Reflect.get(at, key), insitu) !== undefined;
}
