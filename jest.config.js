// Jest's workers start with the flags of this process. These make the collection of short-lived garbage cheaper.
process.execArgv.push('--min-semi-space-size=32', '--max-semi-space-size=32', '--single-threaded-gc');
// Each test file loads a fresh copy of the library, and V8 would spend much of the run on optimizing copies that
// are soon thrown away. This flag has it optimize only what stays hot. Later versions of Node do not have it.
if (process.version.startsWith('v20.')) process.execArgv.push('--interrupt-budget=1500000');

module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/spec-fixtures', '<rootDir>/bench'],
  testTimeout: 60_000,
  // Jest's default leaves one core idle, which of two is half.
  maxWorkers: '100%',
  testEnvironment: '<rootDir>/src/build/jest-environment.cjs',
  testSequencer: '<rootDir>/src/build/jest-sequencer.cjs',
  // An import of `NAME.as.wasm` gets the bytes that the kernel `NAME.as.ts` compiles to.
  moduleNameMapper: { '^(.*)\\.as\\.wasm$': '$1.as.ts' },
  transform: {
    '\\.as\\.ts$': '<rootDir>/src/build/assemble.cjs',
    // Tests need no type annotations, so each file is transpiled alone and not checked.
    '\\.ts$': ['ts-jest', { diagnostics: false }],
  },
};
