// @per-format
import { type Kind, isContainer } from '../values/kind';
import { type Item, End } from '../wire/item';
import { BaseCursor } from './cursor';

/** A cursor for a format whose values may have no length, so that an end is found only when it is needed. */
export abstract class ScanningCursor extends BaseCursor {
  /** Scans for the end of a scalar that `readItem` left unknown, and sets its `bodyEnd`. */
  protected scanScalar(item: Item): number {
    return item.end;
  }

  /** Scans for the end of a container, from `at`, where its child number `index` would be read. */
  protected abstract scanRest(container: Item, at: number, index: number): number;

  /** Fills in an item. While its end is unknown, its `bodyEnd` is its parent's. */
  protected place(into: Item, kind: Kind, start: number, body: number, end: number): true {
    const parent = into.up;
    into.kind = kind;
    into.start = start;
    into.body = body;
    into.bodyEnd = end === End.Unknown ? parent.bodyEnd : end;
    into.end = end;
    into.entered = false;
    if (into === parent.down) parent.entered = true;
    return true;
  }

  /** Scans on from the deepest place that the cursor has reached inside the item, so that no byte is scanned twice. */
  override findEnd(item: Item): number {
    let inner = item;
    while (inner.end === End.Unknown && inner.entered) inner = inner.down!;
    if (inner.end === End.Unknown) {
      inner.end = isContainer(inner.kind) ? this.scanRest(inner, inner.body, 0) : this.scanScalar(inner);
    }
    for (; inner !== item; inner = inner.up) {
      inner.up.end = this.scanRest(inner.up, inner.end, inner.index + 1);
    }
    return item.end;
  }
}
