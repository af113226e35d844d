// The built package, as a program in Node sees it.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../package.json';
import { ENTRIES, FORMATS, SOURCE, manifestFields, sourcesIn } from './build/entries.cjs';
import { INTERNAL_FIELDS } from './build/esm.cjs';
import * as source from '.';
import { ROOT, scratchFolder } from './testing/helpers';

const app = scratchFolder();

/** What the body of an async function returns in a new process. `files()` lists what it has required. */
function resultOf(body, cwd = ROOT) {
  const program = `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const files = () => Object.keys(require.cache);
    const FORMATS = ${JSON.stringify(FORMATS)};
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const options = { cwd, encoding: 'utf8' };
  return JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, '--input-type=module', '-e', program], options),
  );
}

test('package.json lists every entry point, or else `npm run entries` is due', () => {
  const { exports, typesVersions } = manifest;
  // The order of conditions matters.
  expect(JSON.stringify({ exports, typesVersions }, null, 1)).toBe(JSON.stringify(manifestFields(), null, 1));
});

test.each(ENTRIES)('$subpath exports what its source does, by import and by require', (entry) => {
  const names = Object.keys(jest.requireActual(`./${entry.source}`)).filter((name) => name !== 'default');
  const [required, imported] = resultOf(`
    const name = 'insitu${entry.subpath.slice(1)}';
    return [require(name), await import(name)].map((entry) => Object.keys(entry).sort());`);
  expect(required).toEqual(names.sort());
  expect(imported).toEqual(entry.hasDefault ? [...names, 'default'].sort() : names);
});

test('every format is a namespace of insitu, with the very members of its entry point', () => {
  expect(FORMATS.filter((name) => !(name in source))).toEqual([]);
  const differing = resultOf(`
    const insitu = await import('insitu');
    const same = (a, b) => Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);
    return FORMATS.filter((name) => !same(insitu[name], require('insitu/' + name)));`);
  expect(differing).toEqual([]);
});

test('every entry point has the same classes, by import and by require', () => {
  const result = resultOf(`
    const entries = [];
    for (const name of ['insitu', ...FORMATS.map((format) => 'insitu/' + format)]) entries.push(await import(name), require(name));
    const thrown = (action) => { try { action(); } catch (error) { return error; } };
    const errors = [
      thrown(() => require('insitu/compat/bipf').decode(Buffer.of(8))),
      thrown((await import('insitu/compat/bipf')).default.decode.bind(null, Buffer.of(8))),
      thrown((await import('insitu/node')).seekFile.bind(null, 'package.json', 'tnetstring', 'a')),
    ];
    return [new Set(entries.map((entry) => entry.DecodeError)).size, errors.every((error) => error instanceof entries[0].DecodeError)];`);
  expect(result).toEqual([1, true]);
});

test.each([
  ["await import('insitu')", []],
  ["require('insitu/bipf')", ['bipf']],
  ["require('insitu/compat/bipf')", ['bipf']],
  ["const { loads, view } = await import('insitu'); view(loads.cursor(loads.encode([1])))[0]", ['loads']],
])('%s loads only the formats %j', (use, expected) => {
  const loaded = resultOf(`
    ${use};
    const code = files().map((file) => require('node:fs').readFileSync(file, 'utf8')).join();
    return FORMATS.filter((name) => new RegExp('FORMAT\\\\d*\\\\s*=\\\\s*"' + name + '"').test(code));`);
  expect(loaded).toEqual(expected);
});

test('Node finds the names of the drop-in through the shim', () => {
  cpSync(join(ROOT, 'docs/examples/bipf-shim'), join(app, 'node_modules/bipf'), { recursive: true });
  symlinkSync(ROOT, join(app, 'node_modules/insitu'), 'junction');
  const body = `
    const { allocAndEncode, decode } = await import('bipf');
    return decode(allocAndEncode({ a: 7 }));`;
  expect(resultOf(body, app)).toEqual({ a: 7 });
});

test.each(["await import('insitu')", "require('insitu')", "await import('./dist/esm/index.mjs')"])(
  '%s works with no TextDecoder and no TextEncoder',
  (load) => {
    const texts = ['é', 'plain '.repeat(2000), '€😀'.repeat(2000)];
    const results = resultOf(`
      delete globalThis.TextDecoder;
      delete globalThis.TextEncoder;
      const insitu = ${load};
      const texts = ${JSON.stringify(texts)};
      return FORMATS.map((name) => insitu[name]).filter((format) => format.encode).map((format) => {
        const value = format === insitu.spl ? texts : { texts };
        const builder = format.builder();
        insitu.fromJson(JSON.stringify(value), builder);
        const options = format === insitu.tnetstring ? { strings: true } : undefined;
        const read = [format.decode(format.encode(value), options), JSON.parse(insitu.toJson(format.cursor(builder.finish(), options)))];
        return read.map((it) => it.texts ?? it);
      });`);
    expect(results.length).toBeGreaterThan(0);
    for (const result of results) expect(result).toEqual([texts, texts]);
  },
);

test('the ES modules pass the checks that run on every platform', () => {
  const program = `
    import { pathToFileURL } from 'node:url';
    import { bundleOnto } from './src/testing/bundle.mjs';
    const options = { entryPoints: ['src/testing/anywhere.ts'], outfile: process.argv[1], format: 'esm' };
    await bundleOnto(pathToFileURL('dist/esm/index.mjs').href, options);
    await import(pathToFileURL(options.outfile));`;
  const args = [...process.execArgv, '--input-type=module', '-e', program, join(app, 'anywhere.mjs')];
  const { checks, failures } = JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT }));
  expect(checks).toBeGreaterThan(0);
  expect(failures).toEqual([]);
});

describe('the shipped declarations', () => {
  const folder = join(ROOT, 'dist/types');
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.d\.[cm]?ts$/.test(name));
  const code = files
    .map((name) => readFileSync(join(folder, name), 'utf8').replace(/\/\*[^]*?\*\//g, ''))
    .join('');

  test('compile on their own', () => {
    // This checks our files alone, where `tsc` would spend seconds on Node's.
    const errors = resultOf(`
      const ts = require('typescript');
      const paths = ${JSON.stringify(files.map((name) => join(folder, name)))};
      const program = ts.createProgram(paths, { strict: true, module: ts.ModuleKind.Node16, types: ['node'] });
      return paths
        .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
        .map(({ file, messageText }) => file.fileName + ': ' + ts.flattenDiagnosticMessageText(messageText, ' '));`);
    expect(errors).toEqual([]);
  });

  // The readers, writers, buffers and caches behind the API are all classes, so this finds any that leaks.
  test('declare no class but those that an entry exports', () => {
    const exported = ENTRIES.flatMap((entry) => Object.keys(jest.requireActual(`./${entry.source}`)));
    const classes = [...code.matchAll(/\bclass (\w+)/g)].map(([, name]) => name);
    expect(classes).toContain('DecodeError');
    expect(classes.filter((name) => !exported.includes(name))).toEqual([]);
    expect(code.match(/\b(Reader|Writer|Hop|Splitter|Item|WireFormat|FastPaths)\b/g)).toBeNull();
  });

  test('have no field whose name the ES modules shorten, and nor have the kernels', () => {
    const fields = [...code.matchAll(/^ +(?:readonly )?(\w+)\??[:(<]/gm)];
    const kernels = sourcesIn('.').filter((file) => file.endsWith('.as.ts'));
    const exports = kernels.flatMap((file) => [
      ...readFileSync(join(SOURCE, file), 'utf8').matchAll(/^export (?:function|let|const) (\w+)/gm),
    ]);
    const names = [...fields, ...exports].map(([, name]) => name);
    expect(names).toContain('maxDepth');
    expect(names.filter((name) => INTERNAL_FIELDS.includes(name))).toEqual([]);
  });
});
