// Assembles WebAssembly text into a JavaScript module of its bytes, for the build and as a Jest transformer.
const { execFileSync } = require('node:child_process');
const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

exports.assemble = (file) => {
  const folder = mkdtempSync(join(tmpdir(), 'insitu-wat-'));
  try {
    const binary = join(folder, 'module.wasm');
    execFileSync(process.execPath, [require.resolve('wabt/bin/wat2wasm'), file, '-o', binary]);
    return JSON.stringify([...readFileSync(binary)]);
  } finally {
    rmSync(folder, { recursive: true });
  }
};

exports.process = (_text, file) => ({ code: `exports.code = ${exports.assemble(file)};` });
