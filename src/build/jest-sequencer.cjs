// The order in which Jest starts the test files.
const { default: Sequencer } = require('@jest/test-sequencer');
const { join } = require('node:path');
const { SOURCE } = require('./entries.cjs');

/**
 * These two are slow, and run the built package. While one worker is busy with them, the other transpiles the
 * library into Jest's cache. Otherwise both would start by transpiling the same files.
 */
const [FIRST, THIRD] = ['docs.test.ts', 'package.test.ts'].map((name) => join(SOURCE, name));

module.exports = class extends Sequencer {
  sort(tests) {
    const sorted = super.sort(tests);
    const only = (file) => sorted.filter(({ path }) => path === file);
    const others = sorted.filter(({ path }) => path !== FIRST && path !== THIRD);
    return [...only(FIRST), ...others.slice(0, 1), ...only(THIRD), ...others.slice(1)];
  }
};
