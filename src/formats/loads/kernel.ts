// The WebAssembly kernel of scan.wat, loaded on first need.
import { code } from './scan.wat';

export interface Kernel {
  readonly window: Uint8Array;
  readonly open: { value: number };
  scan(size: number, most: number): number;
}

interface Exports extends Omit<Kernel, 'window'> {
  readonly memory: WebAssembly.Memory;
}

let kernel: Kernel | null | undefined;

/** `null` where WebAssembly or its vector instructions are missing or forbidden. */
export function loadKernel(): Kernel | null {
  if (kernel !== undefined) return kernel;
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(code)));
    const { memory, open, scan } = exports as unknown as Exports;
    return (kernel = { window: new Uint8Array(memory.buffer), open, scan });
  } catch {
    return (kernel = null);
  }
}
