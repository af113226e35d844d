// Changing a few values, and passing the bytes on.
import type { Edit } from '../../src';
import { insitu } from '../harness/built';
import { CHAT_SIZES, type ChatRequest, type Fields, chatRequest, dataSet, textOf } from '../harness/data';
import { treeNamed } from '../harness/formats';
import { race } from '../harness/race';
import type { Entrant, Group, Results, Row } from '../harness/types';
import { SELECTIONS, type SelectionName, listIn } from '../loops/records';

const PLAIN = 'JSON.parse';
const needs = ['edit', 'shape'];

/** Each contestant is named for the format that it writes, but for the plain way, which writes JSON. */
function decodeOutput(answer: unknown, name: string): unknown {
  if (name === PLAIN || name.startsWith('json')) {
    return JSON.parse(Buffer.from(answer as Uint8Array).toString());
  }
  return treeNamed(name).entry.decode(answer as Uint8Array);
}

/** For each data set: the query for one text field of every record, and code that blanks it in one record. */
const BLANKS = {
  earthquakes: ['$.features[*].properties.place', (quake) => ((quake.properties as Fields).place = '')],
  movies: ['$[*].Director', (movie) => (movie.Director = '')],
  flights: ['$[*].origin', (flight) => (flight.origin = '')],
  football: ['$[*].home_team', (match) => (match.home_team = '')],
  gallery: ['$[*].description', (example) => (example.description = '')],
} satisfies Partial<Record<SelectionName, [string, (record: Fields) => unknown]>>;

export type BlankName = keyof typeof BLANKS;

export function raceBlanking(name: BlankName, formats: string[]): Promise<Results> {
  const [{ data, list }, [query, blank]] = [SELECTIONS[name], BLANKS[name]];
  const value = dataSet(data);
  const [text, target] = [textOf(value), insitu.jsonPath(query)];
  const entrants: Record<string, Entrant> = {
    [PLAIN]: () => () => {
      const document: unknown = JSON.parse(text);
      for (const record of listIn(document, list)) blank(record);
      return Buffer.from(JSON.stringify(document));
    },
  };
  for (const format of formats) {
    const { entry } = treeNamed(format);
    const bytes = entry.encode(value);
    entrants[format] = () => () => insitu.edit(entry.cursor(bytes)).set(target, '').finish();
  }
  return race(entrants, { outcome: decodeOutput });
}

function blankingRow(name: BlankName): Row {
  return {
    title: `one field of every record, ${SELECTIONS[name].data}`,
    needs,
    floors: name === 'earthquakes' ? [{ of: 'json', against: PLAIN, least: 3 }] : [],
    measure: () => raceBlanking(name, ['json', 'bipf', 'argdata']),
  };
}

const MOST_TOKENS = 4096;

function gatewayRow([name, size]: [string, number], i: number): Row {
  return {
    title: `a gateway, on a chat request of ${name}`,
    needs,
    floors: [{ of: 'json', against: PLAIN, least: [2, 3.5, 4][i] }],
    measure() {
      const { edit, json, shape } = insitu;
      const body = Buffer.from(textOf(chatRequest(size)));
      const head = shape({ model: 'string', max_tokens: 'int', 'user?': 'string' });
      const room = new Uint8Array(2 * body.length);
      const edited = (): Edit | undefined => {
        const c = json.cursor(body);
        if (head.read(c).max_tokens > MOST_TOKENS) return undefined;
        return edit(c).set('model', 'small').remove('user').set('meta.via', 'gateway');
      };
      const entrants: Record<string, Entrant> = {
        [PLAIN]: () => () => {
          const request = JSON.parse(body.toString()) as ChatRequest;
          if (request.max_tokens > MOST_TOKENS) return undefined;
          request.model = 'small';
          // This leaves the key out of the text, and is faster than `delete`.
          request.user = undefined;
          request.meta = { via: 'gateway' };
          return Buffer.from(JSON.stringify(request));
        },
        json: () => () => edited()?.finish(),
        'json, by `finishInto`': () => () => room.subarray(0, edited()?.finishInto(room)),
      };
      return race(entrants, { outcome: decodeOutput });
    },
  };
}

export const editing: Group = {
  name: 'edit',
  heading: 'Edits',
  note: `The first column parses, changes the objects, and turns them into bytes again with \`JSON.stringify\`. The other columns are \`edit\`, on each format.

The gateway reads three fields of a request with a shape, which checks every byte. It then sets one field, removes one and adds one. There, the time of \`JSON.parse\` includes \`toString\`. With \`finishInto\`, the gateway writes into a buffer that it keeps, and so allocates none. The other rows blank a text field by JSONPath, which does not check the bytes that it copies.`,
  rows: [...CHAT_SIZES.map(gatewayRow), ...(['earthquakes', 'gallery'] as const).map(blankingRow)],
};
