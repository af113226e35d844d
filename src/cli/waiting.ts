/** Waits for a promise, but no longer than `ms` if that is given. Returns false if it is late or is rejected. */
export async function isFulfilledWithin(promise: Promise<unknown>, ms?: number): Promise<boolean> {
  const outcome = promise.then(
    () => true,
    () => false,
  );
  if (ms === undefined) return outcome;
  let timer;
  const timeout = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, Math.max(ms, 0), false)));
  const result = await Promise.race([outcome, timeout]);
  clearTimeout(timer);
  return result;
}
