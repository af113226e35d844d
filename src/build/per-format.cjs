// An esbuild plugin that gives each format its own copy of every file whose first line is `// @per-format`, as
// a template would in C++. An engine tunes a function to the classes that it has met, and gives up on one that
// more than four of them share.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const MARK = '// @per-format';

const isMarked = (file) => existsSync(file) && readFileSync(file, 'utf8').startsWith(MARK);

exports.perFormat = {
  name: 'per-format',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ importer, resolveDir, path, pluginData }) => {
      const format = pluginData ?? /src[\\/]formats[\\/](\w+)[\\/][^\\/]+$/.exec(importer)?.[1];
      const file = join(resolveDir, `${path}.ts`);
      return format && isMarked(file) ? { path: file, suffix: `?${format}`, pluginData: format } : undefined;
    });
    // A copy hands its format on to the marked files that it imports.
    build.onLoad(
      { filter: /\.ts$/ },
      ({ path, pluginData }) => pluginData && { contents: readFileSync(path), loader: 'ts', pluginData },
    );
  },
};
