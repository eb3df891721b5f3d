import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matchesPacked, packMeasurements } from '../../../kinds/packing';
import { file, read, refusal, sample } from '../../fixtures/files';
import { withoutRearranging } from '../../options';
import { readMatching, readMeasurements } from '../../read-measurements';
import { withWholeStates } from '../../whole-states';

const lengths = ({ segments }) => segments.map((rows) => rows.length);
const timesOf = ({ segments }) => segments.flat().map(([time]) => time);
const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');
const range = (count, at = (i) => i) => Array.from({ length: count }, (_, i) => at(i));

/** Runs of rows [t, x, y], with even times and states that never stand still. */
const RUNS = fc
  .array(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 12 }), {
    minLength: 2,
    maxLength: 4,
  })
  .map((runs) => runs.map((run, r) => run.map((n, i) => [i / 2, (-1) ** i * n + 0.5, r - i / n])));
const holds = (property) => fc.assert(property, { seed: 1, numRuns: 40 });

describe('long tables', () => {
  test('labels become states, and the other reading is named', () => {
    expect(read(sample('long-format.csv'))).toMatchObject({
      state: ['hare', 'lynx'],
      trajectories: 1,
      ranges: [
        [21, 75],
        [4, 58],
      ],
      notes: expect.stringMatching('--layout plain'),
    });
    for (const options of [{ layout: 'plain' }, { trajectory: 'species' }, { state: 'count' }]) {
      expect(read(sample('long-format.csv'), options).trajectories).toBe(2);
    }
  });

  test('labels that could be either stay trajectories, and say so', () => {
    const text = String(sample('long-format.csv')).replace('species', 'who');
    expect(read(text)).toMatchObject({
      trajectories: 2,
      notes: expect.stringMatching('--layout long'),
    });
    expect(read(text, { layout: 'long' }).state).toEqual(['hare', 'lynx']);
    expect(() => read('t,x\n0,1\n1,3\n2,2', { layout: 'long' })).toThrow(
      refusal('layout', /needs/),
    );
  });

  test('any runs come back, melted in any order and with units', () => {
    holds(
      fc.property(RUNS, fc.nat(2), (runs, order) => {
        const rows = runs.flatMap((run, r) =>
          run.flatMap(([t, x, y]) => [
            [`r${r}`, t, 'x', x, 'm'],
            [`r${r}`, t, 'y', y, 'kg'],
          ]),
        );
        const key = [() => 0, (row) => Number(row[2] === 'y'), (row) => row[1]][order];
        rows.sort((a, b) => key(a) - key(b));
        expect(read(csv('run,time,name,value,unit', rows)).segments).toEqual(runs);
      }),
    );
  });

  test('labels within named runs are states, whatever they are called', () => {
    const rows = range(16, (i) => [i >> 3, (i >> 1) % 4, i % 2 ? 'q' : 'p', Math.sin(i)]);
    expect(read(csv('subject,t,what,y', rows))).toMatchObject({
      state: ['p', 'q'],
      trajectories: 2,
    });
  });

  test('variables with clocks of their own are sparse', () => {
    const rows = range(12, (i) => [i, i % 2 ? 'b' : 'a', (i * 7) % 5]);
    expect(read(csv('t,signal,level', rows))).toMatchObject({ state: ['a', 'b'], rows: 12 });
  });
});

describe('runs side by side', () => {
  test('may differ in length', () => {
    const reading = read(sample('runs-side-by-side.csv'));
    expect([reading.time, reading.state, lengths(reading)]).toEqual([
      'Time (s)',
      ['Angle'],
      [5, 7],
    ]);
    expect(reading.preview.rows[5]).toEqual(['0.0', '2.000', '2']);
  });

  test('a run’s channels may stop one row apart', () => {
    const text = 't,x,y,t,x,y\n0,1,5,0,2,4\n1,3,4,1,1,6\n2,2,7,2,3,5\n3,1,5,3,,4';
    const { measurements, summary } = readMeasurements([file(text)]);
    expect([summary.rows, summary.warnings[1]]).toEqual([8, expect.stringMatching('line 5')]);
    const whole = readMeasurements([file(text)], { sparse: 'drop' }).measurements;
    expect(withWholeStates(measurements)).toEqual(whole);
  });

  test('options that name the columns of one run still read that run', () => {
    const options = { time: '3', state: 'Angle Run #2' };
    expect(lengths(read(sample('runs-side-by-side.csv'), options))).toEqual([7]);
  });

  test.each([
    ['tags', (name, r) => `Trial ${r + 1}: ${name}`],
    ['tags and another name', (name, r) => `${r ? `Run ${r}` : 'Latest'}: ${name}`],
    ['repeated names', (name) => name],
    ['a data frame’s names', (name, r) => (r ? `${name}.${r}` : name)],
  ])('any runs come back by %s', (_, title) => {
    holds(
      fc.property(RUNS, fc.boolean(), (runs, isRagged) => {
        const header = runs.flatMap((_, r) => ['t', 'x', 'y'].map((name) => title(name, r)));
        const rows = range(12, (i) => runs.flatMap((run) => run[i] ?? ['', '', '']));
        const text = csv(header.join(), rows).replace(isRagged ? /,+$/gm : /^$/, '');
        expect(read(text)).toMatchObject({ state: ['x', 'y'], segments: runs });
      }),
    );
  });

  const rows = range(5, (i) => [i, (i * 7) % 5, i, (i * 3) % 4]);

  test('may share one time', () => {
    const text = csv(
      'day,rep 1,rep 2',
      rows.map((row) => row.toSpliced(2, 1)),
    );
    expect(read(text)).toMatchObject({ time: 'day', state: ['value'], trajectories: 2 });
  });

  test('numbered columns on one clock, or without names, wait to be told', () => {
    const numbered = csv('t1,x1,t2,x2', rows);
    const twins = csv(
      't,x,x',
      rows.map((row) => row.toSpliced(2, 1)),
    );
    for (const text of [numbered, twins, csv('', rows)]) {
      expect(read(text)).toMatchObject({
        trajectories: 1,
        notes: expect.stringMatching('--layout side'),
      });
      expect(lengths(read(text, { layout: 'side-by-side' }))).toEqual([5, 5]);
    }
  });
});

describe('what is not the series', () => {
  test('a shorter or a longer block beside it is left out, and named', () => {
    expect(read(sample('sweep-column.csv'))).toMatchObject({
      state: ['x', 'v'],
      rows: 10,
      notes: expect.stringMatching('"frequency".*separate block'),
    });
    const rows = range(12, (i) => [...(i < 6 ? [i, (i * 7) % 5] : ['', '']), '', (i * 5) % 7]);
    expect(read(csv('t,x,,power', rows))).toMatchObject({ state: ['x'], rows: 6 });
  });

  test('constants beside the header do not hide it', () => {
    const rows = range(8, (i) => [i, (i * 7) % 5, '', ...(i ? ['', ''] : ['length', 2])]);
    expect(read(csv('t,x,,mass,0.5', rows))).toMatchObject({ time: 't', state: ['x'], rows: 8 });
  });

  test('totals are left out, wherever they stand', () => {
    const text = String(sample('total-row.csv'));
    const texts = [text, text.replace('B,0', 'A total,6,99\nB,0'), `${text}Mean,1.5,50\n`];
    for (const content of texts) {
      expect(read(content)).toMatchObject({
        trajectories: 2,
        ranges: [[1, 16]],
        notes: expect.stringMatching('--totals keep'),
      });
    }
    expect(read(csv('t,x', [...range(6, (i) => [i, i % 3]), [15, 6]])).rows).toBe(6);
  });

  test('a small table below it is left out', () => {
    const text = csv('t,x', [...range(9, (i) => [i, i % 3]), [], ['k', 'mass'], [100, 200]]);
    expect(read(text)).toMatchObject({ rows: 9, notes: expect.stringMatching('line 12, line 13') });
  });

  test('a trajectory or a variable may be called "total"', () => {
    const rows = range(8, (i) => [i < 4 ? 'a' : 'Total', i % 4, (i * 7) % 5]);
    expect(read(csv('run,t,x', rows)).rows).toBe(8);
    const melted = range(8, (i) => [i % 2 ? 'total' : 'a', i >> 1, (i * 7) % 5]);
    expect(read(csv('variable,t,value', melted))).toMatchObject({ state: ['a', 'total'], rows: 4 });
  });

  test('stray zero bytes are skipped, but never join two numbers', () => {
    expect(read(sample('stray-nul.txt'))).toMatchObject({ rows: 5, ranges: [[0.41, 1]] });
    const torn = read(`t,x\n0,1\n1,3\n2,2\n3,4${'\0'.repeat(512)}7\n4,1`);
    expect([torn.ranges, torn.notes]).toEqual([[[1, 3]], expect.stringMatching('line 5')]);
  });
});

describe('the order of rows', () => {
  test('shuffled rows are sorted, with a warning', () => {
    const reading = read(sample('shuffled.csv'));
    expect([lengths(reading), reading.notes]).toEqual([[400], expect.stringMatching('sorted')]);
    expect(read(sample('shuffled.csv'), { rowOrder: 'file' }).trajectories).toBe(80);
  });

  test('any runs come back from any order, when asked', () => {
    holds(
      fc.property(RUNS, fc.func(fc.nat()), (runs, rank) => {
        const rows = runs.flatMap((run, r) => run.map((row) => [r, ...row]));
        rows.sort((a, b) => rank(a) - rank(b));
        expect(read(csv('run,t,x,y', rows), { rowOrder: 'time' }).segments).toEqual(runs);
      }),
    );
  });

  test('years sorted as text, or shuffled, are still the time', () => {
    const rows = range(30, (i) => [i, Math.sin(i / 3)]);
    const shuffled = range(30, (i) => rows[(i * 13) % 30]);
    for (const order of [rows.toSorted(), shuffled]) {
      expect(read(csv('Year,x', order)).segments).toEqual([rows]);
    }
  });

  test('shuffled trajectories are known by their labels', () => {
    const rows = range(30, (i) => ['abc'[i % 3], Math.floor(i / 3), Math.sin(i)]);
    const shuffled = range(30, (i) => rows[(i * 13) % 30]);
    expect(lengths(read(csv('who,t,x', shuffled)))).toEqual([10, 10, 10]);
  });

  test('counts that take every small value are no shuffled clock', () => {
    const rows = range(60, (i) => [Math.round(5 + 5 * Math.sin(i * i)), Math.cos(i)]);
    for (const header of ['', 'min,x']) expect(read(csv(header, rows)).time).toBe('row');
  });

  test('short runs that resemble each other are not merged', () => {
    const rows = range(30, (i) => [(i % 3) + i / 1000, 8.5 - (i % 3)]);
    expect(read(csv('t,x', rows)).trajectories).toBe(10);
  });

  test('a state that happens to rise is not the time, but an uneven clock is', () => {
    expect(read(sample('no-time-sir.csv'))).toMatchObject({ time: 'row', state: ['S', 'I', 'R'] });
    const rows = [0, 1.3, 1.9, 3.4, 3.7, 5.5, 6, 7.2].map((time, i) => [Math.cos(2 * i), time]);
    expect(read(csv('x,when', rows)).time).toBe('when');
  });
});

describe('repeated times', () => {
  test('replicates are averaged', () => {
    const { segments, notes } = read(sample('replicates.csv'));
    expect(segments[0].map(([, cells]) => cells)).toEqual([10.5, 20, 39.5, 72]);
    expect(notes).toMatch(/averaged.*--repeats spread/);
  });

  test('the rows of a coarse clock are spread over its ticks', () => {
    const reading = read(sample('whole-seconds.csv'));
    expect(timesOf(reading)).toEqual([0, 0.5, 1, 1.5, 2, 2.5]);
    expect(reading.notes).toMatch(/spread.*--repeats average/);
    expect(read(sample('whole-seconds.csv'), { repeats: 'average' }).rows).toBe(3);
  });

  test('a rate that does not divide the tick gives an even clock', () => {
    const rows = range(200, (i) => [Math.floor(0.7 + i / 2.5), Math.sin(i / 5)]);
    const { lag } = read(csv('time,x', rows));
    for (const value of [lag.min, lag.max]) expect(value).toBeCloseTo(0.4, 2);
  });
});

test('the header’s line and gaps can be corrected', () => {
  const text = 't,x\nearly,late\n0,5\n1,3\n2,4\n3,1\n40,2\n41,6\n42,0';
  expect(read(text, { header: '2' })).toMatchObject({ state: ['late'], bursts: 3 });
  expect(read(text, { header: 'none', gaps: 'bridge' })).toMatchObject({
    state: ['column 2'],
    bursts: 5,
  });
  expect(() => read(text, { header: '99' })).toThrow(refusal('header', /not "99"/));
});

test('one sentence says how a file was understood, and its guesses repeat the reading', () => {
  const { reading, options, segments } = read(sample('runs-side-by-side.csv'));
  expect(reading).toBe(
    'Read from text split by commas, with runs side by side: 2 trajectories of "Angle" against "Time (s)".',
  );
  expect(read(sample('runs-side-by-side.csv'), options).segments).toEqual(segments);
});

test.each(['long-format.csv', 'runs-side-by-side.csv', 'total-row.csv', 'shuffled.csv'])(
  'a link to %s as it stands still finds it',
  (name) => {
    const files = [file(sample(name))];
    const { measurements } = readMeasurements(files, withoutRearranging({}));
    const data = packMeasurements(measurements);
    expect(matchesPacked(readMeasurements(files).measurements, data)).toBe(false);
    expect(readMatching(files, {}, (m) => matchesPacked(m, data)).measurements).toEqual(
      measurements,
    );
  },
);
