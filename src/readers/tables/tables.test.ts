import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { file, read, refusal } from '../fixtures/files';
import { decodeText } from '../formats/text/decode-text';
import { previewFiles } from '../preview-files';

const ROWS = [
  [0, 1.5, -2],
  [0.5, 1234.25, 3],
  [1, 0.75, 1],
];
const BODY = '0,1.5,-2\n0.5,1234.25,3\n1,0.75,1\n';
const SPACED = BODY.replaceAll(',', '  ');

test.each([
  ['old Mac line ends', `t,x,y\n${BODY}`.replaceAll('\n', '\r')],
  ['decimal commas', 't;x;y\n0;1,5;-2\n0,5;1.234,25;3\n1;0,75;1'],
  ['decimal commas and spaces', 't x y\n0 1,5 -2\n0,5 1234,25 3\n1 0,75 1'],
  ['quoted decimal commas', 't,x,y\n0,"1,5",-2\n"0,5","1\u00a0234,25",3\n1,"0,75",1'],
  ['thousands commas', '"t", "x", "y"\n0,1.5,−2\n0.5,"1,234.25",3\n1,7.5D-01,1'],
  ['tabs for alignment', 't\tx\ty\n0\t\t1.5\t\t-2\n0.5\t1234.25\t3\n1\t\t0.75\t1'],
  ['a title and units', `Run 4, Monday\n\nt,x,y\ns,mV,(m/s)\n${BODY}`],
  ['a padded title and groups', `Results,,\n,Position,Speed\nt,x,y\n${BODY},,\n,,\n`],
  ['a header in a comment', `# made by the logger\n# t x y\n# -----\n${SPACED}`],
  ['units in a comment', `# t,x,y\n# s,m,m\n${BODY}`],
  ['comments among the rows', 't x y\n0 1.5 -2 # start\n% pause\n0.5 1234.25 3\n\n1 0.75 1'],
  ["Excel's separator line", `sep=|\nt|x|y\n${BODY.replaceAll(',', '|')}`],
  ['a code fence', `\`\`\`csv\nt,x,y\n${BODY}\`\`\``],
  ['trailing separators', `t,x,y\n${BODY.replaceAll('\n', ',\n')}`],
])('reads %s', (_, text) => {
  expect(read(text)).toMatchObject({
    time: 't',
    state: ['x', 'y'],
    segments: [ROWS],
    warnings: [],
  });
});

test.each([
  [BODY, 'column 1', ['column 2', 'column 3']],
  [`# Pendulum data\n${SPACED}`, 'column 1', ['column 2', 'column 3']],
  [`%o v\n${SPACED.replace(/^(?=\d)/gm, ' 0 ')}`, 'column 2', ['o', 'v']],
  [`time (s) x (m) y [m/s]\n${SPACED}`, 'time (s)', ['x (m)', 'y [m/s]']],
  [`time  left arm  right arm\n${SPACED}`, 'time', ['left arm', 'right arm']],
  [`time,1,2\n${BODY}`, 'time', ['1', '2']],
  [`t,"a,\n""b""",# of cells\n${BODY}`, 't', ['a, "b"', '# of cells']],
  [`t,<img src=x>,=1+1\n${BODY}`, 't', ['<img src=x>', '=1+1']],
  [`constructor,__proto__,__proto__\n${BODY}`, 'constructor', ['__proto__', '__proto__ (3)']],
  [',t,x,y\n0,0,1.5,-2\n1,0.5,1234.25,3\n2,1,0.75,1', 't', ['x', 'y']],
  ['"t" "x" "y"\n"1" 0 1.5 -2\n"2" 0.5 1234.25 3\n"3" 1 0.75 1', 't', ['x', 'y']],
])('names the columns of %j', (text, time, state) => {
  expect(read(text)).toMatchObject({ time, state, segments: [ROWS] });
});

test('decodes Unicode with or without a mark, and code pages', () => {
  const text = 't,µ €\n0,1';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  for (const content of [text, `\ufeff${text}`]) {
    for (const bytes of [Buffer.from(content), utf16(content), utf16(content).swap16()]) {
      expect(decodeText(bytes)).toBe(text);
    }
  }
  const legacy = Buffer.from(`t,\xe4\x80,y\n${BODY}`, 'latin1');
  expect(read(legacy)).toMatchObject({
    state: ['ä€', 'y'],
    notes: expect.stringMatching('--encoding'),
  });
  expect(read(legacy, { encoding: 'windows-1251' }).state[0]).toBe('дЂ');
  expect(() => read(legacy, { encoding: 'x' })).toThrow(refusal('encoding', /not a known/));
});

describe('dates and clock times', () => {
  const timesOf = (cells, options) =>
    read(`when;x\n${cells.map((cell, i) => `${cell};${i * i}`).join('\n')}`, options)
      .segments.flat()
      .map(([time]) => time);

  test.each([
    [
      ['2024-02-28', '2024-02-29', '2024-03-02'],
      [0, 1, 3],
    ],
    [
      ['30/01/24', '31/01/24', '01/02/24'],
      [0, 1, 2],
    ],
    [
      ['1/30/2024', '1/31/2024', '2/1/2024'],
      [0, 1, 2],
    ],
    [
      ['01.02.2024', '02.02.2024', '04.02.2024'],
      [0, 1, 3],
    ],
    [
      ['31-Dec-2023', 'Jan 1, 2024', '2 January 2024'],
      [0, 1, 2],
    ],
    [
      ['2024-03-31T01:30+01:00', '2024-03-31T03:00+02:00', '2024-03-31T01:30Z'],
      [0, 1800, 3600],
    ],
    [
      ['23:59:58', '23:59:59,5', '00:00:01'],
      [0, 1.5, 3],
    ],
    [
      ['11:30 PM', '12:00 AM', '12:30 AM'],
      [0, 1800, 3600],
    ],
    [
      ['00:59.5', '01:00.0', '01:00.5'],
      [0, 0.5, 1],
    ],
  ])('%j', (cells, times) => expect(timesOf(cells)).toEqual(times));

  test('a date column and a clock column make one time', () => {
    const body = '2024-01-01 18:00 1\n2024-01-02 06:00 4\n2024-01-03 06:00 2';
    for (const header of ['date time x', 'time x']) {
      expect(read(`${header}\n${body}`)).toMatchObject({
        state: ['x'],
        segments: [
          [
            [0, 1],
            [43_200, 4],
            [129_600, 2],
          ],
        ],
      });
    }
  });

  test('day or month first is asked, not guessed', () => {
    const cells = ['01/02/2023', '01/03/2023', '01/04/2023'];
    expect(() => timesOf(cells)).toThrow(
      refusal('dateOrder', /line 2, "01\/02\/2023".*--date-order/),
    );
    expect(timesOf(cells, { dateOrder: 'dmy' })).toEqual([0, 28, 59]);
    expect(timesOf(cells, { dateOrder: 'mdy' })).toEqual([0, 1, 2]);
  });
});

describe('ambiguous numbers', () => {
  const text = 't;x\n1;1,250\n2;3,500\n3;2,125';

  test('name the line, the value and the flag, and still have a preview', () => {
    expect(() => read(text)).toThrow(refusal('decimal', /line 2, "1,250".*--decimal/));
    expect(read(text, { decimal: 'comma' }).ranges).toEqual([[1.25, 3.5]]);
    expect(read(text, { decimal: 'point' }).ranges).toEqual([[1250, 3500]]);
    expect(previewFiles([file(text)], { time: 'nope' })).toMatchObject({
      columns: [
        { name: 't', role: 'time' },
        { name: 'x', role: 'state' },
      ],
      rows: [
        ['1', '1,250'],
        ['2', '3,500'],
        ['3', '2,125'],
      ],
    });
  });

  test('are settled by a value far down the file', () => {
    const rows = Array.from({ length: 900 }, (_, i) => `${i};1,250`).join('\n');
    expect(read(`t;x\n${rows}\n900;0,5`).ranges).toEqual([[0.5, 1.25]]);
  });

  test('a lone column of decimal commas is not two columns', () => {
    expect(read('x\n1,5\n2\n0,25').segments).toEqual([
      [
        [0, 1.5],
        [1, 2],
        [2, 0.25],
      ],
    ]);
    expect(() => read('t,x\n0,5,1,5\n1,0,2,5\n1,5,3,5')).toThrow(/Line 1 names 2 columns/);
  });
});

test('any table comes back exactly, in any dress', () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  const step = fc.tuple(fc.integer({ min: 4, max: 8 }), value, value);
  const dress = fc.record({
    delimiter: fc.constantFrom(',', ', ', ';', '\t', ' ', '   '),
    end: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
    top: fc.constantFrom('', '# a note, with "quotes\n', 'A title\n'),
    header: fc.constantFrom('plain', 'comment', 'none'),
    encoding: fc.constantFrom('utf8', 'utf16le'),
    comma: fc.boolean(),
    quoted: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 2, maxLength: 30 }), dress, (steps, d) => {
      let time = 0.25;
      const rows = [[time, 0.5, -0.5], ...steps.map(([lag, x, y]) => [(time += lag / 4), x, y])];
      const wrap = (text) => (d.quoted ? `"${text}"` : text);
      const comma = d.comma && (d.quoted || !d.delimiter.includes(','));
      const write = (x) => wrap(comma ? String(x).replace('.', ',') : x);
      const names = ['t', 'x', 'y'].map(wrap).join(d.delimiter);
      const header = { plain: [names], comment: [`# ${names}`], none: [] }[d.header];
      const text =
        d.top + [...header, ...rows.map((row) => row.map(write).join(d.delimiter))].join(d.end);
      expect(read(Buffer.from(text, d.encoding)).segments).toEqual([rows]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
