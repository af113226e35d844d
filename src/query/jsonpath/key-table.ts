const enum Room {
  Slots = 64,
  Bytes = 512,
}

/** A random seed for the hash, so that nobody can craft keys that collide. */
const SEED = /* @__PURE__ */ (() => (Math.random() * 2 ** 32) | 0)();
const GOLDEN_RATIO = 0x9e3779b1;

/**
 * Gives each distinct key of a map a number. It allocates no string or object for a key, and `clear` takes constant
 * time.
 */
export class KeyTable {
  count = 0;
  /** The keys' bytes, one after another: key `n` lies from `bounds[n]` to `bounds[n + 1]`. */
  private bytes = new Uint8Array(Room.Bytes);
  private readonly bounds = [0];
  private readonly hashes: number[] = [];
  /**
   * A slot holds a key's number. It counts as used only if `slotOf` for that key points back to it, so slots never
   * need clearing.
   */
  private slots = new Int32Array(Room.Slots);
  private readonly slotOf: number[] = [];

  clear(): void {
    this.count = 0;
  }

  /** The memory that it holds on to, roughly. */
  get weight(): number {
    return this.bytes.length + this.slots.byteLength;
  }

  /** Returns the number of a key. A new key is added, and gets the next number. */
  numberOf(buf: Uint8Array, start: number, end: number): number {
    const { count, bounds } = this;
    const from = bounds[count];
    const size = end - start;
    if (from + size > this.bytes.length || 2 * count >= this.slots.length) this.grow(from + size);
    const { bytes, slots } = this;
    let hash = SEED;
    for (let i = 0; i < size; i++) {
      hash = Math.imul(hash ^ (bytes[from + i] = buf[start + i]), GOLDEN_RATIO);
      hash ^= hash >>> 15;
    }
    // The hash is cut to 30 bits, which every engine stores as a small integer.
    hash >>>= 2;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] < count && this.slotOf[slots[slot]] === slot; slot = (slot + 1) & (slots.length - 1)) {
      if (this.hashes[slots[slot]] === hash && this.isAt(slots[slot], from, size)) return slots[slot];
    }
    slots[slot] = count;
    this.slotOf[count] = slot;
    this.hashes[count] = hash;
    bounds[count + 1] = from + size;
    return this.count++;
  }

  private isAt(number: number, at: number, size: number): boolean {
    const { bytes, bounds } = this;
    const from = bounds[number];
    if (bounds[number + 1] - from !== size) return false;
    for (let i = 0; i < size; i++) if (bytes[from + i] !== bytes[at + i]) return false;
    return true;
  }

  private grow(byteCount: number): void {
    if (byteCount > this.bytes.length) {
      const bytes = new Uint8Array(2 * byteCount);
      bytes.set(this.bytes);
      this.bytes = bytes;
    }
    if (2 * this.count < this.slots.length) return;
    const slots = (this.slots = new Int32Array(2 * this.slots.length).fill(-1));
    for (let number = 0; number < this.count; number++) {
      let slot = this.hashes[number] & (slots.length - 1);
      while (slots[slot] >= 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = number;
      this.slotOf[number] = slot;
    }
  }
}
