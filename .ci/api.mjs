// Prints the public API from the built declarations. docs/api-listing.txt holds the result.
// It fails if an export has no doc comment that an editor would show.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(([, target]) => target.import)
  .map(([name, target]) => ({ name: `insitu${name.slice(1)}`, file: resolve(target.import.types) }));
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.Node16, types: ['node'] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const printed = new Set();

for (const { name, file } of entries) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const asAbove = [];
  console.log(`\n// ${name}\n`);
  for (const alias of exported.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const isNamespace = symbol.declarations.some(ts.isSourceFile);
    // An editor shows the comment of what a name resolves to, and a module can have none.
    if (!isNamespace && !printed.has(symbol) && symbol.getDocumentationComment(checker).length === 0) {
      console.error(`${alias.name} of ${name} has no doc comment.`);
      process.exitCode = 1;
    }
    if (printed.has(symbol)) asAbove.push(alias.name);
    else if (isNamespace) {
      console.log(`namespace ${alias.name}: ${name}/${alias.name}`);
    } else {
      for (const node of symbol.declarations) {
        const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
        console.log(text.replace(/^(export )?(declare )?/, ''));
      }
    }
    printed.add(symbol);
  }
  if (asAbove.length > 0) console.log(`as above: ${asAbove.join(', ')}`);
}
