// node bench/launch.mjs run|demo|files [ARGUMENT...]   Compiles this folder into .out/, and runs one program.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { kernels } from '../src/build/assemble.cjs';

await build({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: { run: 'run.ts', row: 'row.ts', demo: 'demo.ts', files: 'files.ts', loops: 'loops/index.ts' },
  outdir: '.out',
  outExtension: { '.js': '.mjs' },
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  logLevel: 'warning',
  plugins: [kernels],
});
const [program] = process.argv.splice(2, 1);
await import(`./.out/${program}.mjs`);
