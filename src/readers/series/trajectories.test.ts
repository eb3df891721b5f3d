import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../numerics/random';
import { file, read, refusal } from '../fixtures/files';
import { MAX_FILE_BYTES } from '../limits';
import { readMeasurements } from '../read-measurements';

const series = (times) => `t,x\n${times.map((time, i) => `${time},${(i * 7) % 5}.5`).join('\n')}`;
const lengths = ({ segments }) => segments.map((rows) => rows.length);

describe('trajectories', () => {
  const TWO = [
    [
      [0, 5],
      [1, 3],
      [2, 4],
    ],
    [
      [0, 9],
      [1, 7],
      [2, 8],
    ],
  ];

  test.each([
    ['an id column', 'trial,t,x\n1,0,5\n1,1,3\n1,2,4\n2,0,9\n2,1,7\n2,2,8'],
    ['no header', '1 0 5\n1 1 3\n1 2 4\n2 0 9\n2 1 7\n2 2 8'],
    ['interleaved text ids', 't,x,who\n0,5,a b\n0,9,c\n1,3,a b\n1,7,c\n2,4,a b\n2,8,c'],
    ['interleaved ids and no header', '0,1,5\n0,2,9\n1,1,3\n1,2,7\n2,1,4\n2,2,8'],
    ['ids that are not all numbers', 'id,t,x\n1,0,5\n1,1,3\n1,2,4\n1b,0,9\n1b,1,7\n1b,2,8'],
    ['time starting again', '0,5\n1,3\n2,4\n0,9\n1,7\n2,8'],
    ['a repeated header', 't,x\n0,5\n1,3\n2,4\nt,x\n0,9\n1,7\n2,8'],
  ])('are told apart by %s', (_, text) => {
    expect(read(text)).toMatchObject({ segments: TWO, trajectories: 2, rows: 6, bursts: 2 });
  });

  test('may come in several files, in any order of files and columns', () => {
    const files = [
      file('y;t;x\n1;0;9\n1;1;7\n1;2;8\n;3;', 'run10'),
      file('t,x,y\n0,5,0\n1,3,0\n2,4,0', 'run9'),
    ];
    const { measurements, summary } = readMeasurements(files, { input: 'none' });
    expect(measurements.segments.map((s) => [s.trajectory, ...s.states])).toEqual([
      [0, 5, 0, 3, 0, 4, 0],
      [1, 9, 1, 7, 1, 8, 1],
    ]);
    expect(summary.warnings).toEqual([
      expect.stringMatching(/^run10: At line 5: a value is missing/),
    ]);
    expect(() => readMeasurements([...files, file(series([0, 1, 2]), 'z')], {})).toThrow(
      /^z: .*"y"/,
    );
  });

  test('a whole-numbered state is no id, and a rising temperature no time', () => {
    const rows = Array.from(
      { length: 60 },
      (_, i) => `${20 + i / 8},${i},${(i * 7) % 20},${i % 2}`,
    );
    expect(read(`T,t,sensor,on\n${rows.join('\n')}`)).toMatchObject({
      time: 't',
      state: ['T', 'sensor', 'on'],
      trajectories: 1,
    });
  });

  test('padded details above the header are not rows', () => {
    const { state, segments, warnings } = read('Rate,100,\nrun,t,x\na,0,5\na,1,3\na,2,4');
    expect([state, segments]).toEqual([['x'], [TWO[0]]]);
    expect(warnings).toEqual([expect.stringMatching(/line 1: this stands above/)]);
  });

  test('long notes below the table do not hide it', () => {
    const { segments, notes } = read(`t,x\n0,5\n1,3\n2,4\n${'a note\n'.repeat(200)}`);
    expect([segments, notes]).toEqual([[TWO[0]], expect.stringMatching(/line 5.*190 more/)]);
  });

  test('the newest row may come first', () => {
    expect(read('t,x\n2,4\n1,3\n0,5').segments).toEqual([TWO[0]]);
  });
});

describe('breaks', () => {
  test.each([
    ['a gap', [0, 1, 2, 3, 20, 21, 22], [4, 3], /line 6: there is a gap/],
    ['a step back', [0, 1, 2, 3, 2.9, 4, 5], [4, 3], /line 6: time steps back/],
    ['a repeated time', [0, 1, 2, 3, 3, 4, 5], [4, 3], /line 6: time does not advance/],
    ['a missing time', [0, 1, 2, '#N/A', 4, 5, 6], [3, 3], /line 5: a value is missing/],
    ['a mistyped time', [0, 1, 2, '0x3', 4, 5, 6], [3, 3], /line 5: "0x3" in "t"/],
    ['a bad first row', ['oops', 1, 2, 3], [3], /line 2: "oops"/],
    ['a cell too many', [0, 1, 2, '3,1', 4, 5, 6], [3, 3], /line 5: the row does not have/],
  ])('%s breaks the bursts and is reported', (_, times, expected, warning) => {
    const reading = read(series(times));
    expect([lengths(reading), reading.trajectories]).toEqual([expected, 1]);
    expect(reading.warnings).toEqual([expect.stringMatching(warning)]);
  });

  const random = new Random(1, 'lags');
  test.each([
    ['skipped samples', (i) => (i % 50 ? 1 : 3)],
    ['log-spaced times', (i) => 1.1 ** i],
    ['lags over six decades', () => 10 ** random.uniform(-4, 2)],
    ['random arrivals', () => -Math.log(1 - random.next())],
    ['a slower phase', (i) => (i < 180 ? 1 : 60)],
  ])('finds no gap in %s', (_, lagAt) => {
    let time = 0;
    const times = Array.from({ length: 200 }, (_, i) => (time += lagAt(i)));
    expect(read(series(times))).toMatchObject({ bursts: 198, warnings: [] });
  });

  test('every row is either used or counted in a warning', () => {
    fc.assert(
      fc.property(fc.array(fc.boolean(), { maxLength: 60, size: 'max' }), (holes) => {
        const rows = [false, false, false, ...holes].map(
          (hole, i) => `${i},${hole ? 'NaN' : i % 2}`,
        );
        const { rows: used, warnings, segments } = read(`t,x\n${rows.join('\n')}`);
        const note = warnings.find((warning) => warning.includes('missing')) ?? '';
        const reported =
          (note.match(/line \d+/g)?.length ?? 0) + Number(/(\d+) more/.exec(note)?.[1] ?? 0);
        expect(used + reported).toBe(rows.length);
        expect(segments.every((s) => s.at(-1)[0] - s[0][0] === s.length - 1)).toBe(true);
      }),
      { seed: 1 },
    );
  });
});

describe('choosing columns', () => {
  const text = 'x (m),"y, up",k,note\n3,1,8,a\n1,5,8,b\n2,2,8,c';

  test('a file without a time says so', () => {
    expect(read(text).notes).toMatch(/no time column.*--time/);
    const { segments, notes } = read(text, { time: 'none' });
    expect(segments).toEqual([
      [
        [0, 3, 1],
        [1, 1, 5],
        [2, 2, 2],
      ],
    ]);
    expect(notes).toMatch(/"k" is constant[^]*"note" holds text/);
  });

  test('by name or number', () => {
    expect(read(text, { time: 'none', state: 'y, up,X' }).state).toEqual(['y, up', 'x (m)']);
    expect(read(text, { time: 'none', state: '2' }).ranges).toEqual([[1, 5]]);
  });

  test.each([
    [{ time: '9' }, 'time', /no column "9"/],
    [{ time: 'none', state: 'note' }, 'state', /holds text/],
    [{ time: '1', state: '1' }, 'state', /twice/],
    [{ decimal: 'dot' }, 'decimal', /point or comma/],
  ])('%j is refused', (options, option, message) => {
    expect(() => read(text, options)).toThrow(refusal(option, message));
  });
});

test('the limits are 64 states and 200 MB', () => {
  const wide = (states) =>
    [0, 1, 2].map((t) => [t, ...Array(states).fill(t % 2)].join()).join('\n');
  expect(read(wide(64)).state).toHaveLength(64);
  expect(() => read(wide(65))).toThrow(refusal('state', /limit is 64/));
  const huge = { name: 'huge', bytes: new Uint8Array(MAX_FILE_BYTES + 1) };
  expect(() => readMeasurements([huge], {})).toThrow(/200 MB/);
});
