module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/spec-fixtures'],
  testTimeout: 60_000,
  transform: {
    // Tests need no type annotations, so they are transpiled and not checked.
    '\\.ts$': ['ts-jest', { diagnostics: false }],
    '\\.wat$': '<rootDir>/src/build/assemble.cjs',
  },
};
