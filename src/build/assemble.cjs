// Compiles the AssemblyScript kernels to WebAssembly, as an esbuild plugin and as a Jest transformer.
//
// TypeScript code gets the compiled bytes of `NAME.as.ts` with `import { code } from './NAME.as.wasm'`.
// A kernel may import other `.as.ts` files, and any TypeScript file that holds only `const enum`s.
// Three comments, each on a line of its own, tell the compiler what TypeScript's syntax cannot:
//
//   // @pages 2       The memory has two pages of 64 KB, not one. With `@pages 2 to 16` it may grow to 16.
//   // @data 0x4100   What `memory.data()` reserves starts at this address, not at 1024.
//   // @inline        The function below is always inlined.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { dirname, join, resolve } = require('node:path');

const CACHE = join(__dirname, '../../node_modules/.cache/insitu-kernels');

const read = (file) => readFileSync(file, 'utf8');

/** The text of a kernel and of every file that it imports, by path. */
function sourcesOf(file, sources = new Map()) {
  if (sources.has(file)) return sources;
  sources.set(file, read(file));
  for (const [, path] of sources.get(file).matchAll(/\bfrom '(\.[^']*)';/g)) {
    sourcesOf(resolve(dirname(file), `${path}.ts`), sources);
  }
  return sources;
}

function flagsFor(source) {
  const [, pages = '1', mostPages = pages] = /^\/\/ @pages (\d+)(?: to (\d+))?$/m.exec(source) ?? [];
  const [, data = '1024'] = /^\/\/ @data (\w+)$/m.exec(source) ?? [];
  return [
    '--enable simd,bulk-memory --runtime stub --use abort= --noAssert --uncheckedBehavior always',
    '--optimizeLevel 3 --shrinkLevel 0 --converge',
    `--initialMemory ${pages} --maximumMemory ${mostPages} --memoryBase ${Number(data)}`,
  ].flatMap((flags) => flags.split(' '));
}

/** A hash of all that decides the compiled bytes. The flags come from this file and from the kernel's text. */
function hashOf(file) {
  const { version } = require('assemblyscript/package.json');
  const inputs = [version, read(__filename), ...sourcesOf(file).values()];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

const cachePath = (file) => join(CACHE, `${hashOf(file)}.wasm`);

/** Compiles a kernel into the cache, and returns its disassembly. */
async function compile(file) {
  const { main } = await import('assemblyscript/asc');
  const sources = sourcesOf(file);
  const outputs = new Map();
  const flags = [...flagsFor(sources.get(file)), '--outFile', 'binary', '--textFile', 'text'];
  const { error, stderr } = await main([file, ...flags], {
    readFile: (name, folder) => sources.get(resolve(folder, name))?.replace(/^ *\/\/ @inline$/gm, '@inline'),
    writeFile: (name, contents) => void outputs.set(name, contents),
  });
  if (error) throw new Error(`${file} does not compile:\n${stderr.toString() || error.message}`);
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(outputs.get('binary')));
  if (imports.length > 0) throw new Error(`${file} imports ${imports[0].name}, but a kernel has no imports`);

  // Another process may be reading the cache, so the file appears whole or not at all.
  const draft = `${cachePath(file)}.${process.pid}`;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(draft, outputs.get('binary'));
  renameSync(draft, cachePath(file));
  return outputs.get('text');
}

/** A compiled kernel as a string literal, in hexadecimal. That gzips better than base64 or escapes do. */
const literalOf = (file) => JSON.stringify(readFileSync(cachePath(file), 'hex'));

/** The compilations that have begun, so that builds which run side by side share them. */
const compiling = new Map();

exports.kernels = {
  name: 'kernels',
  setup(build) {
    build.onResolve({ filter: /\.as\.wasm$/ }, ({ resolveDir, path }) => ({
      path: resolve(resolveDir, path.replace(/as\.wasm$/, 'as.ts')),
    }));
    build.onLoad({ filter: /\.as\.ts$/ }, async ({ path }) => {
      if (!compiling.has(path) && !existsSync(cachePath(path))) compiling.set(path, compile(path));
      await compiling.get(path);
      return { contents: `export const code = ${literalOf(path)};` };
    });
  },
};

/** The compiler is asynchronous, which a Jest transformer cannot be, so it runs in a process of its own. */
exports.process = (_text, file) => {
  if (!existsSync(cachePath(file))) {
    execFileSync(process.execPath, [__filename, file], { maxBuffer: 2 ** 26 });
  }
  return { code: `exports.code = ${literalOf(file)};` };
};

exports.getCacheKey = (_text, file) => hashOf(file);

// `node src/build/assemble.cjs NAME.as.ts` prints a kernel's disassembly.
if (require.main === module) compile(resolve(process.argv[2])).then(console.log);
