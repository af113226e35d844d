declare module '*.as.wasm' {
  /** The WebAssembly module that the build compiles from `NAME.as.ts`, in hexadecimal. */
  export const code: string;
}
