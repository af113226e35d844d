import { KIND_NAMES, Kind } from '../values/kind';
import { Item } from '../wire/item';
import type { Reader } from '../wire/reader';

/** The keys and indexes that lead to an item, for an error. This counts elements, so it is slow. */
export function locate(reader: Reader, item: Item): (string | number)[] {
  const path: (string | number)[] = [];
  for (; item.depth > 0; item = item.up) {
    const { up } = item;
    const sibling = new Item(up);
    let number = 0;
    reader.readEntry(up, up.body, 0, sibling);
    while (sibling.start < item.start && reader.advance(sibling)) number++;
    const key = sibling.key;
    if (up.kind === Kind.List) path.push(Math.max(number, item.index));
    else if (sibling.start === item.start) {
      path.push(reader.tryText(key!) ?? `(${KIND_NAMES[key!.kind as number]})`);
    }
  }
  return path.reverse();
}
