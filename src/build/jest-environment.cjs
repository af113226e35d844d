// Jest's environment for Node, without two costs that are larger than those of the code under test.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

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
};
