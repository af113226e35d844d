import { kernelLoader } from '../../../core/bytes/kernel';
import { isContainer } from '../../../core/values/kind';
import type { Item } from '../../../core/wire/item';
import type { Source } from '../../../core/wire/source';
import { code } from './check.as.wasm';
import { type CheckExports, Outcome, Windows } from './windows';

const loadChecker = /* @__PURE__ */ kernelLoader(
  code,
  (exports: CheckExports, memory) => new Windows(exports, memory),
);

/**
 * `FastPaths.isSound` for JSON. It returns false for a fault, where WebAssembly is forbidden, and for the few sound
 * texts that the kernel does not take, such as a key longer than a window. The general code then decides.
 */
export function isSoundJson(source: Source, item: Item): boolean {
  const windows = loadChecker();
  if (windows === null) return false;
  windows.open(source, item);
  let outcome = windows.step(source);
  while (outcome === Outcome.Partial) outcome = windows.step(source);
  if (outcome === Outcome.Stuck) return false;
  // The next move need not scan the same bytes again.
  if (isContainer(item.kind)) item.end = windows.accepted;
  return true;
}
