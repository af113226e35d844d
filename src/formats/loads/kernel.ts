// The WebAssembly kernel of scan.wat.
import { kernelLoader } from '../../core/bytes/kernel';
import { code } from './scan.wat';

export interface Kernel {
  readonly window: Uint8Array;
  readonly open: { value: number };
  readonly scan: (size: number, most: number) => number;
}

interface Exports extends Omit<Kernel, 'window'> {
  readonly memory: WebAssembly.Memory;
}

export const loadKernel = /* @__PURE__ */ kernelLoader(code, ({ memory, open, scan }: Exports): Kernel => ({
  window: new Uint8Array(memory.buffer),
  open,
  scan,
}));
