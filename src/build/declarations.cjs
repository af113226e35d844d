// Builds dist/types: one set of declarations, with an entry for `import` and one for `require`. The compiler
// declares all that any source file exports, so this then removes whatever the public API does not lead to.
const { execFile } = require('node:child_process');
const { rmSync } = require('node:fs');
const { join, relative } = require('node:path');
const { promisify } = require('node:util');
const { emit } = require('./bundle.cjs');
const { ENTRIES, ROOT } = require('./entries.cjs');
const ts = require('typescript');

const TYPES = join(ROOT, 'dist/types');

/**
 * The nodes that the entry files lead to: their exports, the types that those mention, and so on. A node is a
 * file, a statement at the top of one, or one name in an import or an export.
 */
function publicNodes(checker, entryFiles) {
  const nodes = new Set();
  const symbols = new Set();

  function addSymbol(symbol) {
    if (!symbol || symbols.has(symbol)) return;
    symbols.add(symbol);
    if (symbol.flags & ts.SymbolFlags.Alias) addSymbol(checker.getImmediateAliasedSymbol(symbol));
    for (const declaration of symbol.declarations ?? []) {
      if (ts.isSourceFile(declaration)) checker.getExportsOfModule(symbol).forEach(addSymbol);
      addDeclaration(declaration);
    }
  }

  function addDeclaration(declaration) {
    nodes.add(declaration).add(declaration.getSourceFile());
    const statement = ts.findAncestor(declaration, ({ parent }) => parent && ts.isSourceFile(parent));
    if (!statement) return;
    nodes.add(statement);
    if (!statement.moduleSpecifier && !ts.isExportDeclaration(statement)) addMentions(statement);
  }

  function addMentions(node) {
    if (ts.isIdentifier(node)) addSymbol(checker.getSymbolAtLocation(node));
    if (ts.isImportTypeNode(node)) {
      const module = checker.getSymbolAtLocation(node.argument.literal);
      const name = node.qualifier?.getFirstToken() ?? node.qualifier;
      addSymbol(module && name ? checker.tryGetMemberInModuleExports(name.text, module) : module);
    }
    node.forEachChild(addMentions);
  }

  for (const file of entryFiles) addSymbol(checker.getSymbolAtLocation(file));
  return nodes;
}

/** Whether this is `export * from 'module'`, which names nothing of its own. */
const isStarExport = (node) => ts.isExportDeclaration(node) && !node.exportClause;

/** The text of a file of declarations, with only the given nodes in it. */
function printOnly(nodes, file) {
  const { factory } = ts;
  const prune = (context) => {
    const visit = (node) => {
      const isOptional = node.parent === file || ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
      if (isOptional && !nodes.has(node) && !isStarExport(node)) return undefined;
      return ts.visitEachChild(node, visit, context);
    };
    return () => {
      // Without `export {}`, a file of declarations exports even what is not marked `export`.
      const end = factory.createExportDeclaration(undefined, false, factory.createNamedExports([]));
      return factory.updateSourceFile(file, [...ts.visitNodes(file.statements, visit), end]);
    };
  };
  return ts.createPrinter().printFile(ts.transform(file, [prune]).transformed[0]);
}

/** Where it infers a type, the compiler writes `Uint8Array<ArrayBuffer>`, which none before 5.7 can read. */
function forOlderCompilers(text) {
  return text.replace(/(?<![\w`])(\w+\dArray|DataView|Buffer)<ArrayBuffer(Like)?>/g, (_, type, isLike) =>
    isLike || !type.endsWith('Array') ? type : `ReturnType<${type}['slice']>`,
  );
}

/** The public part of each file of declarations, by its path below dist/types. */
function publicDeclarations() {
  const entryPaths = ENTRIES.map(({ source }) => join(TYPES, `${source}.d.ts`));
  const program = ts.createProgram(entryPaths, { module: ts.ModuleKind.Node16, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const nodes = publicNodes(checker, entryPaths.map(program.getSourceFile));
  const files = new Set([...nodes].filter(ts.isSourceFile));
  // A file that only passes names on with `export *` has no node among them, and must be there all the same.
  for (const { statements } of files) {
    for (const { moduleSpecifier } of statements.filter((it) => nodes.has(it) || isStarExport(it))) {
      const target = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
      if (target) files.add(target);
    }
  }
  return [...files].map((file) => [relative(TYPES, file.fileName), printOnly(nodes, file)]);
}

exports.buildDeclarations = async () => {
  const compiler = require.resolve('typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [compiler, '--noCheck'], { cwd: ROOT });
  const declarations = publicDeclarations();
  rmSync(TYPES, { recursive: true });
  for (const [path, text] of declarations) emit(`types/${path}`, forOlderCompilers(text));

  for (const { name, source, hasDefault } of ENTRIES) {
    const from = `'./${source}.js'`;
    const members = `export * from ${from};\n`;
    const whole = `import * as entry from ${from};\n/** Every export, as one object. */\ndeclare const api: typeof entry.default;\n`;
    emit(`types/${name}.d.cts`, hasDefault ? `${whole}export = api;\n` : members);
    emit(`types/${name}.d.mts`, hasDefault ? `${whole}${members}export default api;\n` : members);
  }
};
