// Writes a shape's nodes as the plan by which the JSON kernel picks values. formats/json/check/layout.ts has the form.
import { Address, FieldAt, NodeAt } from '../../formats/json/check/layout';
import { type ShapeNode, UNKNOWN } from './node';
import { Word } from './words';

/**
 * The bytes to put at `Address.Plan`, or `null` for a shape that the kernel cannot serve: one that is too large,
 * or that gives cursors, which need the items around their value.
 */
export function planOf(root: ShapeNode): Uint8Array | null {
  const words: number[] = [];
  const addresses = new Map<ShapeNode, number>();
  let givesCursors = false;

  const reserve = (size: number): number => {
    const address = Address.Plan + 2 * words.length;
    for (let i = 0; i < size; i += 2) words.push(0);
    return address;
  };
  const indexOf = (address: number): number => (address - Address.Plan) / 2;
  const put = (address: number, word: number): void => void (words[indexOf(address)] = word);

  function addNode(node: ShapeNode | undefined): number {
    if (node === undefined) return 0;
    const known = addresses.get(node);
    if (known !== undefined) return known;
    const at = reserve(NodeAt.Size);
    addresses.set(node, at);
    givesCursors ||= node.words.includes(Word.Cursor);

    const { map } = node;
    const anything = node.words.includes(Word.Unknown) ? UNKNOWN : undefined;
    put(at + NodeAt.Element, addNode(node.element ?? anything));
    put(at + NodeAt.Rest, addNode(map === undefined ? anything : map.rest));
    map?.keys.steps.forEach(({ bytes, size }, index) => {
      put(at + NodeAt.HasFields, 1);
      // A key with a lone surrogate has no bytes. Only an escape can spell it, and the kernel picks by no such key.
      if (size < 0) return;
      const field = reserve(FieldAt.Key + size);
      const chain = at + NodeAt.Chains + 2 * (size % NodeAt.ChainCount);
      put(field + FieldAt.Next, words[indexOf(chain)]);
      put(chain, field);
      put(field + FieldAt.Ordinal, index + 1);
      put(field + FieldAt.KeySize, size);
      for (let i = 0; i < size; i += 2) put(field + FieldAt.Key + i, bytes[i] | ((bytes[i + 1] ?? 0) << 8));
      put(field + FieldAt.Node, addNode(map.fields[index].node));
    });
    return at;
  }

  // The kernel reads one value as if it were the only element of a list, whose node comes first.
  put(reserve(NodeAt.Size) + NodeAt.Element, addNode(root));
  const isTooLarge = reserve(0) >= Address.Ascii;
  return givesCursors || isTooLarge ? null : new Uint8Array(Uint16Array.from(words).buffer);
}
