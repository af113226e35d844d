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
      const bytes = new Uint8Array(code.length);
      for (let at = 0; at < code.length; at++) bytes[at] = code.charCodeAt(at);
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
      return (kernel = adapt(exports as Exports, (exports.memory as WebAssembly.Memory).buffer));
    } catch {
      return (kernel = null);
    }
  };
}
