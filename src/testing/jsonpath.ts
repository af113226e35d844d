// Random queries, each with what RFC 9535 says that it selects from a plain value. A query is made as its text and
// its meaning together, so nothing here rests on our parser.
import fc from 'fast-check';
import { isMap } from './arbitraries';

const NAMES = ['a', 'b', 'c', "it's", 'é\n'];
const SCALARS = [null, true, false, 0, 1, -1, 2, 1.5, '', 'a', 'ab', 'b"\n', '\uffff', '😀'];

const names = fc.constantFrom(...NAMES);
const indexes = fc.integer({ min: -3, max: 3 });
const blanks = fc.constantFrom('', '', '', ' ', '\t', '\r\n');

export const documents = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...SCALARS), tie('parent'), tie('parent')),
  parent: fc.oneof(
    fc.array(tie('value'), { maxLength: 5 }),
    fc.array(fc.tuple(names, tie('value')), { maxLength: 5 }).map(Object.fromEntries),
  ),
})).parent;

const quoted = (name) => `'${name.replace("'", "\\'").replace('\n', '\\n')}'`;

function childrenOf({ value, path }) {
  const entries = Array.isArray(value) ? [...value.entries()] : isMap(value) ? Object.entries(value) : [];
  return entries.map(([key, child]) => ({
    key,
    value: child,
    path: `${path}[${typeof key === 'string' ? quoted(key) : key}]`,
  }));
}

const elementsOf = (node) => (Array.isArray(node.value) ? childrenOf(node) : []);
const withDescendants = (node) => [node, ...childrenOf(node).flatMap(withDescendants)];

function sliced(list, start, end, step) {
  const normal = (i) => (i >= 0 ? i : list.length + i);
  const [least, most] = step >= 0 ? [0, list.length] : [-1, list.length - 1];
  const bound = (i, otherwise) => (i === null ? otherwise : Math.min(Math.max(normal(i), least), most));
  const picked = [];
  if (step > 0) for (let i = bound(start, least); i < bound(end, most); i += step) picked.push(list[i]);
  if (step < 0) for (let i = bound(start, most); i > bound(end, least); i += step) picked.push(list[i]);
  return picked;
}

function equal(a, b) {
  if (!(Array.isArray(a) && Array.isArray(b)) && !(isMap(a) && isMap(b))) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => equal(a[key], b[key]));
}

function less(a, b) {
  if (typeof a === 'string' && typeof b === 'string') return Buffer.from(a).compare(Buffer.from(b)) < 0;
  return typeof a === 'number' && typeof b === 'number' && a < b;
}

const OPERATORS = {
  '==': equal,
  '!=': (a, b) => !equal(a, b),
  '<': less,
  '<=': (a, b) => less(a, b) || equal(a, b),
  '>': (a, b) => less(b, a),
  '>=': (a, b) => less(b, a) || equal(a, b),
};

function lengthOf(value) {
  if (typeof value === 'string') return [...value].length;
  return Array.isArray(value) || isMap(value) ? Object.keys(value).length : undefined;
}

/** A piece of a query. `of` takes the current node and the root. */
const piece = (text, of) => ({ text, of });
const made = (parts, make) => fc.tuple(...parts).map((values) => make(...values));

const name = made([names, fc.boolean()], (key, isJson) =>
  piece(isJson ? JSON.stringify(key) : quoted(key), (node) => childrenOf(node).filter((c) => c.key === key)),
);
const index = indexes.map((i) => piece(`${i}`, (node) => [elementsOf(node).at(i) ?? []].flat()));
const slice = made(Array(3).fill(fc.option(indexes, { freq: 3 })), (start, end, step) =>
  piece([start, end, step].join(':'), (node) => sliced(elementsOf(node), start, end, step ?? 1)),
);
const wildcard = fc.constant(piece('*', childrenOf));
const dotted = fc
  .constantFrom('a', 'b', 'c')
  .map((key) => piece(`.${key}`, (node) => childrenOf(node).filter((c) => c.key === key)));
const singularSegment = fc.oneof(
  dotted,
  fc.oneof(name, index).map(({ text, of }) => piece(`[${text}]`, of)),
);

const queryOf = (starts, segment, minLength, maxLength) =>
  made(
    [fc.constantFrom(...starts), fc.array(segment, { minLength, maxLength }), blanks],
    (start, segments, s) =>
      piece([start, ...segments.map(({ text }) => text)].join(s), (node, root) =>
        segments.reduce((nodes, { of }) => nodes.flatMap((n) => of(n, root)), [start === '$' ? root : node]),
      ),
  );

function segmentOf(selector) {
  const union = fc.oneof(fc.tuple(selector), fc.array(selector, { minLength: 1, maxLength: 3 }));
  return made([fc.constantFrom('', '', '..'), union, blanks], (dots, selectors, s) =>
    piece(`${dots}[${s}${selectors.map(({ text }) => text).join(`${s},${s}`)}${s}]`, (node, root) =>
      (dots ? withDescendants(node) : [node]).flatMap((n) => selectors.flatMap(({ of }) => of(n, root))),
    ),
  );
}

function filterOf(segment) {
  const call = (title, argument, make) =>
    made([argument, blanks], ({ text, of }, s) =>
      piece(title ? `${title}(${s}${text}${s})` : text, (node, root) => make(of(node, root))),
    );
  const only = (nodes) => (nodes.length === 1 ? nodes[0].value : undefined);
  const nodes = queryOf('@@@$', segment, 0, 2);
  const singular = call('', queryOf('@@@$', singularSegment, 0, 2), only);
  const literal = fc.constantFrom(...SCALARS).map((value) => piece(JSON.stringify(value), () => value));
  const value = fc.oneof(
    ...[singular, singular, singular, literal, literal],
    call('length', singular, lengthOf),
    call('count', nodes, (found) => found.length),
    call('value', nodes, only),
  );
  const infix = (operand, operators) =>
    made([operand, fc.constantFrom(...Object.keys(operators)), operand, blanks], (a, operator, b, s) =>
      piece([a.text, operator, b.text].join(s), (...at) => operators[operator](a.of(...at), b.of(...at))),
    );
  const pattern = made([fc.constantFrom('match', 'search'), singular], (title, { text, of }) =>
    piece(`${title}(${text}, 'a.?')`, (...at) => {
      return typeof of(...at) === 'string' && (title === 'match' ? /^a.?$/u : /a/).test(of(...at));
    }),
  );
  const comparison = infix(value, OPERATORS);
  const exists = call('', nodes, (found) => found.length > 0);
  const basic = fc.oneof(comparison, comparison, exists, pattern);
  const and = fc.oneof(basic, infix(basic, { '&&': (a, b) => a && b }));
  const or = fc.oneof(basic, infix(and, { '||': (a, b) => a || b }));
  return fc
    .oneof(
      basic,
      or,
      call('!', or, (isTrue) => !isTrue),
    )
    .map(({ text, of }) => piece(`?${text}`, (node, root) => childrenOf(node).filter((c) => of(c, root))));
}

function segments(depth) {
  const filters = depth > 0 ? Array(4).fill(filterOf(segments(depth - 1))) : [];
  const segment = segmentOf(fc.oneof(name, index, slice, wildcard, ...filters));
  return fc.oneof(dotted, segment, segment, segment);
}

/** `select` gives the value and the normalized path of each match. */
export const queries = queryOf('$', segments(2), 1, 3).map(({ text, of }) => ({
  text,
  select: (value) => of({ value, path: '$' }, { value, path: '$' }),
}));
