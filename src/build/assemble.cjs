// Turns WebAssembly text into a module that exports its bytes, as an esbuild plugin and as a Jest transformer.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** The bytes, as the text of an array. wabt's own API is asynchronous, which a Jest transformer cannot be. */
function assemble(file) {
  const folder = mkdtempSync(join(tmpdir(), 'insitu-wat-'));
  try {
    const binary = join(folder, 'module.wasm');
    execFileSync(process.execPath, [require.resolve('wabt/bin/wat2wasm'), file, '-o', binary]);
    return JSON.stringify([...readFileSync(binary)]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const assembled = new Map();

exports.wat = {
  name: 'wat',
  setup(build) {
    build.onLoad({ filter: /\.wat$/ }, ({ path }) => {
      if (!assembled.has(path)) assembled.set(path, assemble(path));
      return { contents: `export const code = ${assembled.get(path)};` };
    });
  },
};

exports.process = (_text, file) => ({ code: `exports.code = ${assemble(file)};` });

exports.getCacheKey = (text) =>
  createHash('sha256')
    .update(text)
    .update(readFileSync(__filename))
    .update(require('wabt/package.json').version)
    .digest('hex');
