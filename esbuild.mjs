// Builds dist/. Each part of it has its file in src/build.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

// When npm prepares a git URL for `install -g`, it leaves out the development dependencies.
try {
  require.resolve('esbuild');
} catch {
  console.error(
    process.env.npm_config_global === 'true'
      ? 'npm cannot build a git URL for a global install. Pack it first: npm install -g "./$(npm pack --silent URL)"'
      : 'The build needs its tools: run npm ci.',
  );
  process.exit(1);
}

rmSync(new URL('dist', import.meta.url), { recursive: true, force: true });
await Promise.all([
  require('./src/build/declarations.cjs').buildDeclarations(),
  require('./src/build/esm.cjs').buildEsm(),
  require('./src/build/commonjs.cjs').buildCommonJs(),
]);
