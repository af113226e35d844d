// What the declarations must allow, and what they must refuse. It is compiled, and never run.
import * as insitu from 'insitu';
import { type Key, type Path, bipf, key, path, replace, tmframe } from 'insitu';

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
