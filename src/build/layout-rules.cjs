// An ESLint plugin that holds src/ to its layout. Type imports count as imports, and tests are left out.
const { existsSync, readFileSync } = require('node:fs');
const { join, posix, relative } = require('node:path');
const ts = require('typescript');
const { FORMATS, SOURCE, sourcesIn } = require('./entries.cjs');

const MOST_NAMERS = 3;

const textOf = (file) => readFileSync(join(SOURCE, file), 'utf8');
const formatOf = (file) => /^formats\/(\w+)\//.exec(file)?.[1];

/** The source files that a file imports, each with the offset of its path. All paths are from src/. */
function importsOf(file, text = textOf(file)) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName, pos }) => {
      const path = posix.join(posix.dirname(file), fileName);
      const target = [`${path}.ts`, posix.join(path, 'index.ts')].find((it) => existsSync(join(SOURCE, it)));
      return target ? [{ target, offset: pos }] : [];
    });
}

/** Makes a rule of a function that yields `[message, offset]` for each fault of a file. */
const rule = (faultsOf) => ({
  meta: { schema: false },
  create: ({ filename, sourceCode, options, report }) => ({
    Program() {
      const file = relative(SOURCE, filename).replaceAll('\\', '/');
      for (const [message, offset = 0] of faultsOf(file, sourceCode.text, ...options)) {
        report({ message, loc: sourceCode.getLocFromIndex(offset) });
      }
    },
  }),
});

/** `order` lists the layers from the top. Each is a list of folders and files, and the longest match counts. */
function* layers(file, text, order) {
  const places = order.flatMap((layer, depth) => layer.map((place) => ({ place, depth })));
  places.sort((a, b) => b.place.length - a.place.length);
  const depthOf = (path) => places.find(({ place }) => path.startsWith(place))?.depth;
  if (depthOf(file) === undefined) return yield ['This file is in no layer of eslint.config.mjs.'];
  for (const { target, offset } of importsOf(file, text)) {
    if (!(depthOf(target) >= depthOf(file))) {
      yield [`Imports run down the layers, and ${target} is not below.`, offset];
    } else if (formatOf(file) && target.startsWith('formats/') && formatOf(target) !== formatOf(file)) {
      yield ['A format imports no other format, and no list of them.', offset];
    }
  }
}

/** Reading a file's imports anew for each file that leads to it would take most of the lint's time. */
const known = new Map();

function targetsOf(file) {
  const text = textOf(file);
  if (known.get(file)?.text !== text) known.set(file, { text, targets: importsOf(file, text) });
  return known.get(file).targets;
}

function* noCircle(file, text) {
  // Breadth first, so the circle that is shown is a shortest one.
  const routes = new Map(
    importsOf(file, text).map(({ target, offset }) => [target, { offset, via: [target] }]),
  );
  for (const [reached, { offset, via }] of routes) {
    if (reached === file) return yield [`The imports run in a circle: ${via.join(' > ')}.`, offset];
    for (const { target } of targetsOf(reached)) {
      if (!routes.has(target)) routes.set(target, { offset, via: [...via, target] });
    }
  }
}

/** A class may call a member of its own `loads`. */
const isMember = (parent, name) =>
  parent.name === name &&
  (ts.isClassElement(parent) || parent.expression?.kind === ts.SyntaxKind.ThisKeyword);

/** Whether a file imports from a format's folder, or has its name as a whole string or as an identifier. */
function names(file, format, byImportOnly) {
  if (targetsOf(file).some(({ target }) => formatOf(target) === format)) return true;
  const text = textOf(file);
  if (byImportOnly || !text.includes(format)) return false;
  const isName = (node) => (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) && node.text === format;
  const holdsName = (node) =>
    ts.forEachChild(node, (child) => (isName(child) && !isMember(node, child)) || holdsName(child));
  return Boolean(holdsName(ts.createSourceFile(file, text, ts.ScriptTarget.Latest)));
}

/** `ownedBy` gives, for a format, the places that exist for its sake. `commonWords` also mean other things. */
function* formatNames(file, _text, { ownedBy, commonWords }) {
  const format = FORMATS.find((name) => file === `formats/${name}/index.ts`);
  if (!format) return;
  const own = [`formats/${format}/`, ...(ownedBy[format] ?? [])];
  const namers = sourcesIn('.').filter(
    (other) =>
      !own.some((place) => other.startsWith(place)) && names(other, format, commonWords.includes(format)),
  );
  if (namers.length > MOST_NAMERS) {
    yield [
      `At most ${MOST_NAMERS} files outside its folder name ${format}, and these do: ${namers.join(', ')}.`,
    ];
  }
}

exports.layout = {
  rules: {
    layers: rule(layers),
    'no-circle': rule(noCircle),
    'format-names': rule(formatNames),
  },
};
