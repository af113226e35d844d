// An esbuild plugin that gives each format its own copy of every file whose first line is `// @per-format`, as
// a template would in C++. An engine tunes a function to the classes that it has met, and gives up on one that
// more than four of them share.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const MARK = '// @per-format';
const FORMAT_FOLDER = /.*[\\/]src[\\/]formats[\\/](\w+)[\\/]/;

const isMarked = (file) => existsSync(file) && readFileSync(file, 'utf8').startsWith(MARK);

const perFormat = {
  name: 'per-format',
  setup(build) {
    let madeCopies = false;
    build.onResolve({ filter: /^\./ }, ({ importer, resolveDir, path, pluginData }) => {
      const format = pluginData ?? FORMAT_FOLDER.exec(importer)?.[1];
      const file = join(resolveDir, `${path}.ts`);
      if (!format || !isMarked(file)) return undefined;
      madeCopies = true;
      return { path: file, suffix: `?${format}`, pluginData: format, sideEffects: false };
    });
    // A copy hands its format on to the marked files that it imports.
    build.onLoad(
      { filter: /\.ts$/ },
      ({ path, pluginData }) => pluginData && { contents: readFileSync(path), loader: 'ts', pluginData },
    );
    // Without the copies all would work, and only be slow.
    build.onEnd(({ errors }) =>
      madeCopies || errors.length > 0
        ? undefined
        : { errors: [{ text: `no file in src/formats/NAME imports a file that opens with "${MARK}"` }] },
    );
  },
};

module.exports = { isMarked, perFormat };
