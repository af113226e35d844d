module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/spec-fixtures', '<rootDir>/bench'],
  testTimeout: 60_000,
  // Jest's default leaves one core idle, which of two is half.
  maxWorkers: '100%',
  // In Jest's sandbox a global is a slow lookup, and hot loops name these.
  sandboxInjectedGlobals: ['Array', 'BigInt', 'DataView', 'Math', 'Number', 'Object', 'String', 'Uint8Array'],
  // An import of `NAME.as.wasm` gets the bytes that the kernel `NAME.as.ts` compiles to.
  moduleNameMapper: { '^(.*)\\.as\\.wasm$': '$1.as.ts' },
  transform: {
    '\\.as\\.ts$': '<rootDir>/src/build/assemble.cjs',
    // Tests need no type annotations, so each file is transpiled alone and not checked.
    '\\.ts$': ['ts-jest', { diagnostics: false }],
  },
};
