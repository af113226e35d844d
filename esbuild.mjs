// Builds dist/. Each part of it has its file in src/build.
import './src/build/need-tools.cjs';
import { rmSync } from 'node:fs';
import { buildCommonJs } from './src/build/commonjs.cjs';
import { buildDeclarations } from './src/build/declarations.cjs';
import { buildEsm } from './src/build/esm.cjs';

rmSync(new URL('dist', import.meta.url), { recursive: true, force: true });
await Promise.all([buildDeclarations(), buildEsm(), buildCommonJs()]);
