/**
 * Loads a WebAssembly module on first need. `adapt` makes what the format uses out of its exports. The result
 * is `null` where WebAssembly or its vector instructions are missing or forbidden.
 */
export function kernelLoader<Exports, Kernel>(
  code: readonly number[],
  adapt: (exports: Exports) => Kernel,
): () => Kernel | null {
  let kernel: Kernel | null | undefined;
  return () => {
    if (kernel !== undefined) return kernel;
    try {
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(code)));
      return (kernel = adapt(exports as Exports));
    } catch {
      return (kernel = null);
    }
  };
}
