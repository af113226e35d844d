// Derives from a Standard Schema's JSON Schema which fields to build for it. The nodes that come of this refuse
// nothing: a value of another kind is built whole, so that the verdict and the message are the library's own.
import { Field, MapShape, type NodeParts, ShapeNode, UNKNOWN } from './node';
import type { StandardProps } from './standard';
import { Word } from './words';

type JsonSchema = Readonly<Record<string, unknown>>;

/** The keywords that are known to need nothing of a value but what `JsonSchemaReader` builds. */
const KNOWN_KEYWORDS = /* @__PURE__ */ (() =>
  new Set(
    `type properties required additionalProperties propertyNames items minItems maxItems
     default description title examples deprecated readOnly writeOnly $comment $schema $defs`.split(/\s+/),
  ))();

/** Our own keywords, which `ZOD_OPTIONS` puts into a JSON Schema. The first is unknown, so its part is built whole. */
const NEEDS_WHOLE = 'x-insitu-whole';
const WANTS_DATE = 'x-insitu-date';

/** The little that is read of zod's own description of a schema. */
interface ZodSchema {
  readonly _zod?: { readonly def?: { readonly type?: string; readonly in?: ZodSchema } };
}

/** zod lets a caller amend each part of its JSON Schema, which shows the parts that see more than they name. */
const ZOD_OPTIONS = {
  // Without this, one date anywhere would leave the whole schema with no JSON Schema.
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: Record<string, unknown> }): void {
    const { type, in: input } = zodSchema._zod?.def ?? {};
    const isPreprocess = type === 'pipe' && input?._zod?.def?.type === 'transform';
    if (isPreprocess || type === 'catch' || type === 'intersection') jsonSchema[NEEDS_WHOLE] = true;
    if (type === 'date') jsonSchema[WANTS_DATE] = true;
  },
};

/** What lies deeper in a schema is built whole. */
const MOST_DEPTH = 64;

export function nodeOfSchema(schema: StandardProps): ShapeNode {
  const root = jsonSchemaOf(schema);
  const { words, element, map } = new JsonSchemaReader(root).nodeOf(root, 0);
  return new ShapeNode({ words, element, map, schema });
}

function jsonSchemaOf({ vendor, jsonSchema }: StandardProps): unknown {
  // Valibot's converter gives `looseObject` the JSON Schema of `object`, so that proves nothing about other keys.
  if (vendor === 'valibot') return undefined;
  try {
    return jsonSchema?.input({
      target: 'draft-2020-12',
      libraryOptions: vendor === 'zod' ? ZOD_OPTIONS : undefined,
    });
  } catch {
    // The specification lets a library throw for a schema that JSON Schema cannot express.
    return undefined;
  }
}

const isObject = (value: unknown): value is JsonSchema => typeof value === 'object' && value !== null;

class JsonSchemaReader {
  /** The nodes of `$ref`s. One that is met again inside itself is `UNKNOWN` there, so the tree stays finite. */
  private readonly references = new Map<string, ShapeNode>([['#', UNKNOWN]]);

  constructor(private readonly root: unknown) {}

  nodeOf(schema: unknown, depth: number): ShapeNode {
    if (!isObject(schema) || depth > MOST_DEPTH) return UNKNOWN;
    // A value that users know by its text, such as a UUID or an object id, arrives as that text.
    if (schema.type === 'string' && !(NEEDS_WHOLE in schema)) return lenient({ words: [Word.String] });
    const [other, ...more] = Object.keys(schema).filter((keyword) => !KNOWN_KEYWORDS.has(keyword));
    if (other === undefined) return this.nodeOfType(schema, depth + 1);
    if (more.length > 0 || 'type' in schema || 'properties' in schema || 'items' in schema) return UNKNOWN;
    if (other === WANTS_DATE) return lenient({ words: [Word.Timestamp] });
    if (other === '$ref') return this.referred(String(schema.$ref), depth + 1);
    return other === 'anyOf' ? this.nodeOf(withoutNull(schema.anyOf), depth + 1) : UNKNOWN;
  }

  private nodeOfType(schema: JsonSchema, depth: number): ShapeNode {
    const types = [schema.type].flat().filter((type) => type !== 'null');
    switch (types.length === 1 && types[0]) {
      case 'string':
        return lenient({ words: [Word.String] });
      case 'array':
        return lenient({ element: this.nodeOf(schema.items, depth) });
      case 'object':
        return this.nodeOfObject(schema, depth);
      default:
        return UNKNOWN;
    }
  }

  private nodeOfObject(schema: JsonSchema, depth: number): ShapeNode {
    const { properties, required, additionalProperties } = schema;
    const named = new Map<string, unknown>(isObject(properties) ? Object.entries(properties) : []);
    // With no properties, a schema such as ArkType's `object` asks for any object, and not for an empty one.
    const needsRest = additionalProperties !== undefined || 'propertyNames' in schema || named.size === 0;
    if (Array.isArray(required)) {
      for (const name of required) named.set(String(name), named.get(String(name)));
    }
    const fields = [...named].map(([name, child]) => new Field(name, this.nodeOf(child, depth), true));
    return lenient({
      map: new MapShape(fields, needsRest ? this.nodeOf(additionalProperties, depth) : undefined),
    });
  }

  private referred(reference: string, depth: number): ShapeNode {
    const { references, root } = this;
    if (!references.has(reference)) {
      references.set(reference, UNKNOWN);
      const name = /^#\/\$defs\/([^/~%]+)$/.exec(reference)?.[1];
      const definitions = isObject(root) ? root.$defs : undefined;
      if (name !== undefined && isObject(definitions)) {
        references.set(reference, this.nodeOf(definitions[name], depth));
      }
    }
    return references.get(reference)!;
  }
}

/** A node that builds whole whatever its parts do not cover. */
function lenient({ words = [], element, map }: NodeParts): ShapeNode {
  return new ShapeNode({ words: [...words, Word.Unknown], element, map });
}

/** The one choice of a union that is not null, which is how libraries write `nullable`. Any other union has none. */
function withoutNull(choices: unknown): unknown {
  const others = Array.isArray(choices) ? choices.filter((it) => !isObject(it) || it.type !== 'null') : [];
  return others.length === 1 ? others[0] : undefined;
}
