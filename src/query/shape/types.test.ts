// What an editor shows for shapes. .ci/app/types.ts has more assertions, which CI compiles from TypeScript 5.0 on.
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../testing/helpers';

const FILE = join(ROOT, 'example.ts');
const SOURCE = `
  import { type Cursor, shape } from 'insitu';
  import { z } from 'zod';
  declare const c: Cursor;
  const Quake = shape({ id: 'string', at: { mag: 'number | null', 'alert?': 'string' } });
  export const quakes = shape({ features: [Quake] }).read(c);
  export const columns = Quake.columns(c);
  export const request = shape(z.object({ model: z.string(), n: z.string().transform(Number) })).read(c);
  shape({ at: { mag: 'number | nul' } });`;

const options = { strict: true, noEmit: true, skipLibCheck: true, module: ts.ModuleKind.Node16, types: [] };
const host = ts.createCompilerHost(options);
const { readFile } = host;
host.readFile = (name) => (name === FILE ? SOURCE : readFile(name));
const program = ts.createProgram([FILE, join(ROOT, '.ci/app/types.ts')], options, host);
const errorsIn = (file) =>
  program
    .getSemanticDiagnostics(program.getSourceFile(file))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));

test('results show as plain object types', () => {
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(FILE)));
  const shown = (it) =>
    checker.typeToString(checker.getTypeOfSymbol(it), undefined, ts.TypeFormatFlags.NoTruncation);
  expect(exported.map(shown)).toEqual([
    '{ features: { id: string; at: { mag: number | null; alert?: string | null | undefined; }; }[]; }',
    '{ id: string[]; "at.mag": (number | null)[]; "at.alert": (string | null)[]; }',
    '{ model: string; n: number; }',
  ]);
});

test('the error for a misspelt word names it', () => {
  expect(errorsIn(FILE)).toEqual([expect.stringContaining("'nul' is no word of a shape")]);
});

test('what the declarations must allow compiles, and what they must refuse does not', () => {
  expect(errorsIn(join(ROOT, '.ci/app/types.ts'))).toEqual([]);
});
