/** The build assembles scan.wat into the bytes of a WebAssembly module. */
export const code: readonly number[];
