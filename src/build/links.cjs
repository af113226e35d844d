// Reads and rewrites the imports and exports of a module that esbuild wrote.
const IMPORT = /^import (?:\{([^}]*)\}|(?:\* as )?([\w$]+)) from ("[^"]+");$/gm;
const EXPORT = /^export \{([^}]*)\};$/m;

/** `a, b as c` gives `[['a', 'a'], ['b', 'c']]`. */
const pairsOf = (list = '') =>
  [...list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g)].map(([, from, to = from]) => [from, to]);

const braces = (pairs) =>
  `{ ${pairs.map(([key, value]) => (key === value ? key : `${key}: ${value}`)).join(', ')} }`;

/** Each export's `name`, and the `file` that defines it as `member`. The module's own have no `file`. */
exports.originsOf = (text) => {
  const imported = new Map();
  for (const [, list, , file] of text.matchAll(IMPORT)) {
    for (const [member, local] of pairsOf(list)) imported.set(local, { file: JSON.parse(file), member });
  }
  return pairsOf(EXPORT.exec(text)[1]).map(([local, name]) => ({
    name,
    member: name,
    ...imported.get(local),
  }));
};

/**
 * Imports become constants, where esbuild's own CommonJS would call a getter at each use. That is sound since
 * the lint rules allow neither a circle nor an exported `let`. Node can read the exports' names from the text.
 */
exports.toCommonJs = (text) => {
  const code = text
    .replace(IMPORT, (_, list, whole, file) => `const ${whole ?? braces(pairsOf(list))} = require(${file});`)
    .replace(/^import ("[^"]+");$/gm, 'require($1);')
    .replace(EXPORT, (_, list) => `module.exports = ${braces(pairsOf(list).map((pair) => pair.reverse()))};`);
  const [left] = /^(import|export) [{*\w].*/m.exec(code) ?? [];
  if (left) throw new Error(`cannot turn this into CommonJS: ${left}`);
  return `'use strict';\n${code}`;
};
