// What the declarations must allow, and what they must refuse. It is compiled, and never run.
import * as insitu from 'insitu';
import { type Cursor, type Infer, type Key, type Path, type Value } from 'insitu';
import { bipf, key, path, replace, shape, tmframe } from 'insitu';

type Export = (typeof insitu)[keyof typeof insitu];
declare const anyTreeFormat: Extract<Export, { encode: unknown }>;

const bytes = bipf.encode({ mag: 4.5 });
const c = bipf.cursor(bytes);

// The platform takes the bytes that we made.
new Blob([anyTreeFormat.encode(1), anyTreeFormat.builder().finish(), tmframe.builder().finish()]);
new Blob([replace(c, 1), bipf.replace(c, 1)]);
void fetch('/', { method: 'POST', body: bytes });

// We take bytes wherever they lie.
bipf.cursor(new Uint8Array(new SharedArrayBuffer(1)));

export const mag: number = bipf.decode<{ mag: number }>(bytes).mag;
export const decodes: { decode<T>(input: Uint8Array): T } = anyTreeFormat;
// @ts-expect-error With no type given, the result is any `Value`.
export const unchecked: number = bipf.decode(bytes);

/** An object with all the members that a program can name. */
type Lookalike<T> = { [Name in keyof T & string]: T[Name] };
declare const likePath: Lookalike<Path>;
declare const likeKey: Lookalike<Key>;

c.seek(path('mag'));
c.find(key('mag'));
// @ts-expect-error Only `path` and `parsePath` make a path.
c.seek(likePath);
// @ts-expect-error Only `key` makes a key.
c.find(likeKey);

// Shapes.

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `has<Wanted>()(value)` compiles only if the value has exactly that type. */
declare function has<Wanted>(): <Found>(
  found: Found,
  ...wrong: Same<Found, Wanted> extends true ? [] : [never]
) => void;

const Quake = shape({ id: 'string', properties: { mag: 'number | null', time: 'int', 'alert?': 'string' } });
type Quake = { id: string; properties: { mag: number | null; time: number; alert?: string | null } };
has<Quake>()(Quake.read(c));
declare const inferred: Infer<typeof Quake>;
has<Quake>()(inferred);
has<{ features: Quake[] }>()(shape({ features: [Quake] }).read(c));
has<boolean | bigint | Date | Uint8Array>()(shape('boolean|bigint | date | bytes').read(c));
has<{ a: Value; b: Cursor }>()(shape({ a: 'unknown', b: 'cursor' }).read(c));
has<Record<string, number[][]>>()(shape({ '*': [['int']] }).read(c));
has<{ 'why?': null; '*': null }>()(shape({ 'why\\?': 'null', '\\*': 'null' }).read(c));
has<unknown>()(shape(JSON.parse('"int"')).read(c));

declare const schema: {
  '~standard': { version: 1; vendor: 'any'; validate(value: unknown): unknown; types?: { output: { n: 1 } } };
};
has<{ a: { n: 1 }[] }>()(shape({ a: [schema] }).read(c));

has<{
  id: string[];
  'properties.mag': (number | null)[];
  'properties.time': Float64Array;
  'properties.alert': (string | null)[];
}>()(Quake.columns(c));
has<{ 'at.x': (number | null)[]; '["a.b"]': string[][]; s: { n: 1 }[] }>()(
  shape({ 'at?': shape({ x: 'number' }), 'a.b': ['string'], s: shape(schema) }).columns(c),
);

// @ts-expect-error A misspelt word.
shape({ a: { b: 'strnig' } });
// @ts-expect-error A misspelt word in a union.
shape([{ a: 'int | nul' }]);
// @ts-expect-error A list has one spec.
shape({ a: ['int', 'string'] });
// @ts-expect-error A number is no spec.
shape({ a: 1 });
// @ts-expect-error Only the named fields are there.
void Quake.read(c).type;

// A cursor on JSON takes a string, and a variable that holds one takes any other cursor too.
let onText = insitu.json.cursor('1').reset('2');
onText = onText.clone();
onText = bipf.cursor(onText.raw());
onText.next();
