// A Jest resolver that gives the built entry point in the place of its source.
const { join } = require('node:path');
const { ENTRIES, ROOT, SOURCE } = require('./entries.cjs');

const BUILT = new Map(
  ENTRIES.map(({ name, source }) => [join(SOURCE, `${source}.ts`), join(ROOT, `dist/cjs/${name}.cjs`)]),
);

module.exports = (request, options) => {
  const file = options.defaultResolver(request, options);
  return BUILT.get(file) ?? file;
};
