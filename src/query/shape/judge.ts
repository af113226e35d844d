// A Standard Schema judges a value that has been built. So this runs after a read, on data that is known to be sound.
import { InsituError, ShapeError } from '../../core/errors';
import { defineProperty } from '../../core/values/properties';
import type { ShapeNode } from './node';
import type { StandardProps } from './standard';

type Steps = (string | number)[];

/** Hands the parts of a result to their schemas, and puts what those give in their place. */
export class Judge {
  /** The steps to the part that is being judged. */
  private path: Steps = [];

  /** @param offsetOf Finds where a path leads in the input, for an error. */
  constructor(private readonly offsetOf: (path: Steps) => number) {}

  judge(node: ShapeNode, value: unknown): unknown {
    const { schema, element, map } = node;
    if (schema !== undefined) return this.validate(schema, value);
    if (element !== undefined) {
      const list = value as unknown[];
      for (let i = 0; i < list.length; i++) list[i] = this.judgeAt(i, element, list[i]);
    } else if (map !== undefined) {
      const object = value as Record<string, unknown>;
      for (const name of Object.keys(object)) {
        const field = map.fields.find((it) => it.name === name);
        const child = field?.node ?? map.rest!;
        if (!child.hasSchema || (field?.isOptional && object[name] === null)) continue;
        defineProperty(object, name, this.judgeAt(name, child, object[name]));
      }
    }
    return value;
  }

  /** Judges a part that lies several steps below the top. */
  judgeUnder(path: Steps, node: ShapeNode, value: unknown): unknown {
    this.path = path;
    return this.judge(node, value);
  }

  private judgeAt(step: string | number, node: ShapeNode, value: unknown): unknown {
    this.path.push(step);
    const result = this.judge(node, value);
    this.path.pop();
    return result;
  }

  private validate(schema: StandardProps, value: unknown): unknown {
    const verdict = schema.validate(value);
    if ('then' in verdict) {
      // Nobody will wait for it, and a rejection that nobody handles would end the process.
      verdict.then(undefined, () => undefined);
      throw new InsituError(
        `expected a schema that validates synchronously, but this one of ${schema.vendor} gave a promise: ` +
          'it has an asynchronous check, or a check that threw',
      );
    }
    if (verdict.issues === undefined) return verdict.value;
    const { issues } = verdict;
    const path = [...this.path, ...Array.from(issues[0]?.path ?? [], stepOf)];
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
    throw new ShapeError(path, this.offsetOf(path), `${issues[0]?.message ?? 'refused'}${more}`, issues);
  }
}

function stepOf(segment: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof segment === 'object' ? segment.key : segment;
  return typeof key === 'number' ? key : String(key);
}
