// Writes the CommonJS entry of `insitu`, which loads a format or a query only when a program first uses it.
// Node's `import` needs every value at once, so a function has a stand-in that forwards its calls, and a
// format has an object of getters.
const { FORMATS } = require('./entries.cjs');

/** Runs in the built package. Each getter leaves a plain property behind. */
function namespace(load, names) {
  const members = {};
  for (const name of names) {
    const get = () => {
      const value = load()[name];
      Reflect.defineProperty(members, name, { value });
      return value;
    };
    Object.defineProperty(members, name, { get, enumerable: true, configurable: true });
  }
  return members;
}

const canForward = (value) =>
  typeof value === 'function' && !/^class\b/.test(value) && Object.keys(value).length === 0;

/** `origins` says which file holds each export, and `load` requires such a file. */
exports.lazyRoot = (origins, load) => {
  const others = origins.filter(({ name }) => !FORMATS.includes(name));
  const lines = ["'use strict';", String(namespace)];
  for (const [i, file] of [...new Set(others.map(({ file }) => file))].entries()) {
    const [part, required] = [`part${i}`, `require('${file}')`];
    const held = others.filter((origin) => origin.file === file);
    // A class has no stand-in, so its file is loaded at once.
    const isLazy = held.every(({ member }) => canForward(load(file)[member]));
    lines.push(isLazy ? `let ${part};` : `const ${part} = ${required};`);
    for (const { name, member } of held) {
      const forward = `function ${name}(...args) { return (${part} ??= ${required}).${member}(...args); }`;
      lines.push(isLazy ? forward : `const ${name} = ${part}.${member};`);
    }
  }
  for (const { name } of origins.filter((origin) => !others.includes(origin))) {
    const names = JSON.stringify(Object.keys(load(`./${name}.cjs`)));
    lines.push(`const ${name} = namespace(() => require('./${name}.cjs'), ${names});`);
  }
  lines.push(`module.exports = { ${origins.map(({ name }) => name).join(', ')} };\n`);
  return lines.join('\n');
};
