// Jest's settings for running the shared suites on dist/, where each format has its own copy of the base classes.
const settings = require('../../jest.config.js');
const { ROOT } = require('./entries.cjs');

module.exports = {
  ...settings,
  rootDir: ROOT,
  displayName: 'built',
  testMatch: ['src/formats/*.test.ts', 'src/query/**/*.test.ts', 'spec-fixtures/*.test.ts'].map(
    (pattern) => `<rootDir>/${pattern}`,
  ),
  resolver: require.resolve('./resolve-built.cjs'),
};
