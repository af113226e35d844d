import { kernelLoader } from '../../core/bytes/kernel';
import { code } from './scan.as.wasm';

/** The exports of scan.as.ts, with its memory as `window`. */
export interface Kernel {
  readonly window: Uint8Array;
  readonly open: { value: number };
  readonly scan: (size: number, most: number) => number;
}

export const loadKernel = /* @__PURE__ */ kernelLoader(code, ({ open, scan }: Kernel, memory): Kernel => ({
  window: new Uint8Array(memory),
  open,
  scan,
}));
