// Jest's environment for Node, without some costs that have nothing to do with the code under test.
const { AsyncLocalStorage } = require('node:async_hooks');
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

// Jest makes an AsyncLocalStorage for each test file, and never disables it. Every promise pays for each one that
// is enabled, so the tests of streams would get slower with each file that ran before them.
const storages = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...args) {
  storages.add(this);
  return run.apply(this, args);
};

module.exports = class extends TestEnvironment {
  constructor(config, context) {
    // In a context that wraps an object, as Jest's does, each use of a global such as `Math` is a slow call into
    // Node. Since 20.18, Node can make a context with ordinary globals, but Jest has no option that asks for one.
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants?.DONT_CONTEXTIFY);
    try {
      super(config, context);
    } finally {
      vm.createContext = createContext;
    }
    // Every `expect` and every refusal of bad input records a stack, which Jest lets grow to 100 calls.
    this.global.Error.stackTraceLimit = 6;
  }

  async teardown() {
    for (const storage of storages) storage.disable();
    storages.clear();
    await super.teardown();
  }
};
