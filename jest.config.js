module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/spec-fixtures', '<rootDir>/bench'],
  testTimeout: 60_000,
  // Jest's default leaves one core idle, which of two is half.
  maxWorkers: '100%',
  // In Jest's sandbox a global is a slow lookup, and hot loops name these.
  sandboxInjectedGlobals: ['Array', 'BigInt', 'DataView', 'Math', 'Number', 'Object', 'String', 'Uint8Array'],
  transform: {
    // Tests need no type annotations, so each file is transpiled alone and not checked.
    '\\.ts$': ['ts-jest', { diagnostics: false }],
    '\\.wat$': '<rootDir>/src/build/assemble.cjs',
  },
};
