import { utf8 } from '../testing/helpers';
import { parseTable } from './table';

function read(text, options = {}) {
  const notes = [];
  const { names, records } = parseTable(utf8(text), { ...options, onNote: (note) => notes.push(note) });
  return { rows: [names, ...records], notes: notes.join('\n') };
}

/** The cells of the second column of a table. */
const column = (cells, options?, delimiter = ',') =>
  read(['v', ...cells].map((cell, i) => `n${i}${delimiter}${cell}\n`).join(''), options)
    .rows.slice(1)
    .map(([, cell]) => cell);

describe('a column has one type', () => {
  test.each([
    [
      ['1', '-2.5', '.5', '1e3', '−4', '505874924095815681'],
      [1, -2.5, 0.5, 1000, -4, 505874924095815681n],
    ],
    [
      ['1', 'NA', '', '-', '#DIV/0!', ' 2 '],
      [1, 'NA', null, '-', '#DIV/0!', 2],
    ],
    [
      ['"1,5"', '"1.234"', '4'],
      [1.5, 1234, 4],
    ],
    [
      ['"1,234"', '"1,234,567.5"'],
      [1234, 1234567.5],
    ],
    [
      ["1'234.5", '1\u00a0234'],
      [1234.5, 1234],
    ],
    [
      ['+1.5', '-2', '+3'],
      [1.5, -2, 3],
    ],
    [
      ['TRUE', 'false', ''],
      [true, false, null],
    ],
    [
      ['="00501"', '="7"'],
      ['00501', '7'],
    ],
  ])('%j is %p', (cells, expected) => expect(column(cells)).toEqual(expected));

  test.each([
    'LAX',
    '00501',
    '0E8',
    '10.200.100.200',
    '1.100.200',
    '+4930123',
    '1.',
    '12 %',
    '1 234.567.8',
    '1e999',
    '12 34',
  ])('%p makes it text, and a note names the line', (cell) => {
    const { rows, notes } = read(`k,v\na,1\nb,2\nc,${cell}\n`);
    expect(rows.map(([, v]) => v)).toEqual(['v', '1', '2', cell]);
    expect(notes).toMatch(/"v" as text.*line 4/);
  });

  test('quotes make text of a numeral, unless every cell has them', () => {
    expect(column(['"1.10"', '2'])).toEqual(['1.10', '2']);
    expect(read('"a","b"\n"1",\n').rows[1]).toEqual([1, null]);
  });

  test('a flag names its type', () => {
    expect(column(['1.10'], { text: ['V'] })).toEqual(['1.10']);
    expect(column(['"$1,200"', '($5)', '-$007'], { number: ['v'] })).toEqual([1200, -5, -7]);
    expect(() => column(['1', 'x'], { number: ['v'] })).toThrow(/expected a number.*line 3/);
    expect(() => column(['1 kg', '2 g'], { number: ['v'] })).toThrow(/the unit "kg".*line 3/);
    expect(() => column(['1'], { text: ['w'] })).toThrow('the columns are "n0", "v"');
  });

  test('a mark that may stand between thousands is settled by any other numeral, or by a flag', () => {
    expect(() => column(['1.250', '980'], {}, ';')).toThrow(/--decimal.*line 2/);
    expect(() => column(['"1,250"'])).toThrow(/--decimal.*line 2/);
    expect(column(['1.250', '980'], { decimal: ',' }, ';')).toEqual([1250, 980]);
    expect(column(['1.250', '0,5'], {}, ';')).toEqual([1250, 0.5]);
    expect(read('a;b\n1.250;0.5\n').rows[1]).toEqual([1.25, 0.5]);
    expect(read('a,b\n1.125,"0,5"\n').rows[1]).toEqual([1.125, 0.5]);
  });
});

describe('the layout', () => {
  const TABLE = [
    ['day', 'rain'],
    ['Mon', 1],
    ['Tue', 2],
  ];

  test.each([
    ['day|rain\rMon|1\rTue|2', ''],
    ['day, rain\r\nMon, 1\r\n  \r\n,\r\nTue, 2\r\n', ''],
    ['day,rain,\nMon,1,\nTue,2\n', ''],
    ['sep=:\nday:rain\nMon:1\nTue:2\n', ''],
    ['# day,rain\nMon,1\nTue,2\n', ''],
    ['Rain\nday,rain\nMon,1\nTue,2\n', 'line 1 above'],
    ['Rain, by day;\n;\nday;rain\nMon;1\nTue;2\n', 'lines 1 to 2'],
    ['# made by x, v2\n# day,rain\nMon,1\nTue,2\n', 'line 1 above'],
    ['day,rain\nMon,1\n# gauge moved\nTue,2\n', 'line 3'],
    ['day,rain\nMon,1\nday,rain\nTue,2\n', 'repeats the header'],
    ['2024-05-06\nday,rain\nMon,1\nTue,2\n', 'line 1 above'],
    ['#type,x\n#unit,y\nday,rain\nMon,1\n\n#type,x\nday,rain\nTue,2\n', 'as a comment'],
    ['day;rain\n;[mm]\nMon;1\nTue;2\n', 'units'],
  ])('%j is the same table', (text, note) => {
    expect(read(text)).toEqual({ rows: TABLE, notes: note && expect.stringContaining(note) });
  });

  test.each([
    [
      '"Konto:";"DE12"\n"Saldo:";"1,5"\n\n"Tag";"Text";"Betrag"\n"01.02.2024";"a";"-1.200,50"\n',
      [
        ['Tag', 'Text', 'Betrag'],
        ['01.02.2024', 'a', -1200.5],
      ],
    ],
    [
      'first name,tags\nAnn,a;b\nBob,c;d\n',
      [
        ['first name', 'tags'],
        ['Ann', 'a;b'],
        ['Bob', 'c;d'],
      ],
    ],
    [
      'k;T,max\na;1,5\n',
      [
        ['k', 'T,max'],
        ['a', 1.5],
      ],
    ],
    ['v\n1,5\n2,25\n', [['v'], [1.5], [2.25]]],
    ['tags\na;b\nc;d\n', [['tags'], ['a;b'], ['c;d']]],
    ['name\nSmith, J\nDoe, J\n', [['name'], ['Smith, J'], ['Doe, J']]],
    [
      '#id,colour\n#1,#f00\n',
      [
        ['#id', 'colour'],
        ['#1', '#f00'],
      ],
    ],
    [
      'land,2019,2020\nx,5,6\n',
      [
        ['land', '2019', '2020'],
        ['x', 5, 6],
      ],
    ],
    [
      'place,1/22/20\nx,5\n',
      [
        ['place', '1/22/20'],
        ['x', 5],
      ],
    ],
    [
      ',a,a\n0,1,2\n',
      [
        ['1', 'a', 'a 3'],
        [0, 1, 2],
      ],
    ],
    [
      '2024-01-01,1\n2024-01-02,2\n',
      [
        ['1', '2'],
        ['2024-01-01', 1],
        ['2024-01-02', 2],
      ],
    ],
    [
      'k,who\n1,"Weird Al" Y.\n2,5" disk\n',
      [
        ['k', 'who'],
        [1, '"Weird Al" Y.'],
        [2, '5" disk'],
      ],
    ],
    [
      'k,at\r\n1,"1 Main St\r\nBonn, DE"\r\n',
      [
        ['k', 'at'],
        [1, '1 Main St\r\nBonn, DE'],
      ],
    ],
  ])('%j is %j', (text, rows) => expect(read(text).rows).toEqual(rows));

  test.each([
    ['Ann,30\nBob,25\n', /--no-header.*line 1/, { header: false }, ['Ann', 30]],
    ['a@x.org,Ann\nb@x.org,Bob\n', /--no-header.*line 1/, { header: false }, ['a@x.org', 'Ann']],
    ['a,b\n1,2\n\nc,d\n3,4\n', /--skip 3.*line 4/, { skip: 3 }, [3, 4]],
    ['a,b\n1,2\n\nc,d,e\n3,4,5\n6,7,8\n', /--skip 3.*line 4/, { skip: 3 }, [3, 4, 5]],
    ['a,b;c\nd,e;f\n', /--delimiter.*line 1/, { delimiter: ';' }, ['d,e', 'f']],
    ['a,b\n1,"x\n2,y\n', /never closed.*--quote none.*line 2/, { quote: 'none' }, [1, '"x']],
    ['a;b\n1;"x\n2;y"\n', /--quote double.*line 2/, { quote: 'double' }, [1, 'x\n2;y']],
    ['a,b\n1,2,5\n', /expected 2 cells.*line 2/, { skip: 1 }, [1, 2, 5]],
  ])('%j names the line and the flag that settles it', (text, message, options, first) => {
    expect(() => read(text)).toThrow(message);
    expect(read(text, options).rows[1]).toEqual(first);
  });

  test('a file called TSV has tabs, unless every row has commas instead', () => {
    expect(read('a\nx,y\nz,w\n', { expectsTabs: true }).rows).toEqual([['a'], ['x,y'], ['z,w']]);
    expect(read('day,rain\nMon,1\nTue,2\n', { expectsTabs: true }).rows).toEqual(TABLE);
  });

  test('the limit counts delimiters and quotes', () => {
    for (const row of [','.repeat(2000), '""'.repeat(1000)]) {
      expect(() => read(`a,b\n${row}\n`, { maxRecordBytes: 1000 })).toThrow(/maxRecordBytes.*line 2/);
    }
  });
});
