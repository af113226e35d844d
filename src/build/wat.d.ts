declare module '*.wat' {
  /** The bytes of the WebAssembly module that the build assembles from this text. */
  export const code: readonly number[];
}
