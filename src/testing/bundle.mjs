import { fileURLToPath } from 'node:url';
import { join } from 'node:path';
import { build } from 'esbuild';
import { kernels } from '../build/assemble.cjs';

const SOURCE = fileURLToPath(new URL('..', import.meta.url)).slice(0, -1);

/** Bundles test code so that it runs on the built package: its imports of src/ become imports of `library`. */
export function bundleOnto(library, options) {
  const setup = (b) =>
    b.onResolve({ filter: /^\./ }, ({ resolveDir, path }) =>
      join(resolveDir, path) === SOURCE ? { path: library, external: true } : undefined,
    );
  return build({
    bundle: true,
    logLevel: 'warning',
    plugins: [{ name: 'built', setup }, kernels],
    ...options,
  });
}
