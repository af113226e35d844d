declare module '*.as.wasm' {
  /** The WebAssembly module that the build compiles from `NAME.as.ts`, with one character for each byte. */
  export const code: string;
}
