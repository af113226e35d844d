import { type Bytes, fromHex } from './bytes';

/**
 * Returns a function that loads a WebAssembly kernel when it is first called, and gives the same one afterwards.
 * That function returns `null` where WebAssembly or its vector instructions are missing or forbidden.
 *
 * @param code The compiled kernel, as `NAME.as.wasm` exports it.
 * @param adapt Makes what the caller works with out of the kernel's exports and its memory.
 */
export function kernelLoader<Exports, Kernel>(
  code: string,
  adapt: (exports: Exports, memory: ArrayBuffer) => Kernel,
): () => Kernel | null {
  let kernel: Kernel | null | undefined;
  return () => {
    if (kernel !== undefined) return kernel;
    try {
      const bytes = fromHex(code) as Bytes;
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
      return (kernel = adapt(exports as Exports, (exports.memory as WebAssembly.Memory).buffer));
    } catch {
      return (kernel = null);
    }
  };
}
