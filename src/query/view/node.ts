// A node is what a view stores for one list or map: its parent, its name there, and the children that it has handed
// out. A pass over a large list keeps one node for each record, so a node has as few fields as possible.
import type { Cursor } from '../../core/read/api';

/** `console.log` looks behind a proxy, and calls its target's method of this name. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');
/** The property under which a view gives its node. */
export const NODE = Symbol('node');

/** The parent of the top node: the view as a whole, which has the cursor. */
export interface Owner {
  cursorOn(node: Node): Cursor;
  /** The node's value, decoded in full. */
  copyOf(node: Node): unknown;
}

/** How a parent finds a child: by a text key, by an element's index, or by an entry's number if its key is not text. */
export type Name = string | number;

/** The node of a map is also the target of its proxy. */
export class Node {
  /** The name of the only child that is kept; or `null` if `kept` holds several by name. */
  protected keptName: Name | null | undefined = undefined;
  protected kept: unknown = undefined;

  constructor(
    readonly parent: Node | Owner,
    readonly name: Name,
  ) {}

  /** Returns the child that was handed out under this name before, so that `v.a === v.a` holds. */
  recall(name: Name): unknown {
    if (this.keptName !== null) return this.keptName === name ? this.kept : undefined;
    return this instanceof ListNode
      ? (this.kept as unknown[])[name as number]
      : (this.kept as Map<Name, unknown>).get(name);
  }

  keep(name: Name, child: unknown): void {
    const { keptName, kept } = this;
    if (keptName === undefined) {
      this.keptName = name;
      this.kept = child;
      return;
    }
    if (keptName !== null) {
      this.keptName = null;
      this.kept = this instanceof ListNode ? [] : new Map();
      this.keep(keptName, kept);
    }
    if (this instanceof ListNode) (this.kept as unknown[])[name as number] = child;
    else (this.kept as Map<Name, unknown>).set(name, child);
  }

  [INSPECT](): unknown {
    return inspected(this);
  }
}

export class ListNode extends Node {
  /** -1 until the end has been reached. */
  length = -1;
  /** The element that was read last, and its offset. */
  reached = -1;
  start = 0;
  /** In a large list, the offset of each element passed so far; or -1 for those near the start. */
  entries: number[] | undefined = undefined;

  /** Records that the last element has been reached, and trims the arrays to free their spare capacity. */
  end(): undefined {
    this.length = this.reached + 1;
    this.entries = this.entries?.slice();
    if (this.keptName === null) this.kept = (this.kept as unknown[]).slice();
  }
}

/** The target of a list's proxy, which must be an array for `Array.isArray`. */
export class ListTarget extends Array {
  declare [NODE]: ListNode;

  [INSPECT](): unknown {
    return inspected(this);
  }
}

/** The node of each frozen target. A frozen target may have only the data's keys, so it cannot hold its node itself. */
export const frozenNodes = /* @__PURE__ */ new WeakMap<object, Node>();

/** The node of a proxy's target. */
export function nodeOf(target: object): Node {
  return target instanceof Node
    ? target
    : ((target as Partial<ListTarget>)[NODE] ?? frozenNodes.get(target)!);
}

export function parentOf({ parent }: Node): Node | undefined {
  return parent instanceof Node ? parent : frozenNodes.get(parent);
}

export function ownerOf(node: Node): Owner {
  for (let up; (up = parentOf(node));) node = up;
  return node.parent as Owner;
}

/** Returns what `console.log` shows for a view or for its target: the decoded value. */
export function inspected(shown: object): unknown {
  const node = (shown as Partial<ListTarget>)[NODE] ?? nodeOf(shown);
  return ownerOf(node).copyOf(node);
}
