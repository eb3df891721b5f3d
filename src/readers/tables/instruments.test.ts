import { describe, expect, test } from 'vitest';
import { fault, file, read } from '../fixtures/files';
import { a, b, growth, lvm, PLATES, ROWS, SCOPES, WELLS } from '../fixtures/instruments';
import { readForForecast } from '../read-for-forecast';
import { readMatching, readMeasurements } from '../read-measurements';

const range = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const even = (lag) => ({ min: expect.closeTo(lag, 12), max: expect.closeTo(lag, 12) });
const csv = (header, count, row) => [header, ...range(count, row)].join('\n');

describe('oscilloscopes', () => {
  test('a start and an increment make the clock', () => {
    const { state, lag, segments, warnings } = read(fault('scope-increment.csv'));
    expect({ state, lag }).toMatchObject({ state: ['CH1', 'CH2'], lag: even(5e-6) });
    expect([segments[0][0], segments[0][40][0]]).toEqual([[-2e-4, 1, 0], 0]);
    expect(warnings).toEqual([expect.stringMatching('"Increment" at line 1')]);
  });

  test.each([
    ['rigol', ['CH1']],
    ['rigolNoIndex', ['CH1', 'CH2']],
    ['rigolTimed', ['CH1', 'CH2']],
    ['rigolInline', ['CH1V', 'CH2V']],
    ['tektronix', ['CH1', 'CH2']],
    ['tektronixBeside', ['column 5']],
    ['keysight', ['CH1', 'CH2']],
    ['keysightValues', ['column 2', 'column 3']],
    ['siglent', ['CH1', 'CH2']],
    ['rateInComment', ['CH1', 'CH2'], 0],
    ['unitInKey', ['CH1', 'CH2']],
    ['owon', ['CH1_Voltage(mV)'], 0],
  ])('%s', (name, names, start = -2e-5) => {
    const { state, segments } = read(SCOPES[name]);
    const row = (i) =>
      [expect.closeTo(start + i * 2e-6, 12), a(i), b(i)].slice(0, names.length + 1);
    expect({ state, segments }).toEqual({ state: names, segments: [range(ROWS, row)] });
  });

  test.each(['rigol', 'rigolNoIndex', 'rigolTimed', 'tektronix', 'keysight', 'siglent'])(
    '%s with its columns in the other order',
    (name) => {
      const lines = SCOPES[name].split(/\r?\n/);
      const width = Math.max(...lines.map((line) => line.split(',').length));
      const mirrored = (line) => range(width, (i) => line.split(',')[width - 1 - i] ?? '').join();
      const [usual, { state, lag, segments }] = [SCOPES[name], lines.map(mirrored).join('\n')].map(
        (text) => read(text),
      );
      expect({ state, lag }).toMatchObject({ state: usual.state.toReversed(), lag: even(2e-6) });
      expect(segments[0].map((row) => row.at(-1))).toEqual(range(ROWS, a));
    },
  );

  test('channels keep their names across a blank line, and beside remarks', () => {
    expect(read(SCOPES.keysight.replace('\n', '\n\n')).state).toEqual(['CH1', 'CH2']);
    expect(read(SCOPES.keysight.replace(/\r?\n/g, ',seen\n')).state).toEqual(['CH1', 'CH2']);
    const titled = csv('Station,Oslo\n\nstep,Value', 9, (i) => [i, a(i)]);
    expect(read(titled).state).toEqual(['Value']);
  });

  test('the user’s step, and an earlier link, outrank the header', () => {
    expect(read(SCOPES.rigol, { timeStep: '3' })).toMatchObject({ state: ['CH1'], lag: even(3) });
    const isCounted = ({ timeName }) => timeName === 'row';
    expect(readMatching([file(SCOPES.rateInComment)], {}, isCounted).summary.lag.max).toBe(1);
  });
});

describe('LabVIEW', () => {
  test('a file with no X column has its names and its Delta_X', () => {
    expect(read(fault('labview.lvm'))).toMatchObject({
      ...{ state: ['angle', 'speed'], rows: 60, lag: even(0.002), warnings: [] },
    });
  });

  const run = (count) => range(count, (i) => [i / 4, a(i % ROWS), b(i % ROWS)]);
  describe.each(['No', 'One', 'Multi'])('with X_Columns %s', (columns) => {
    test.each([{}, { decimal: ',' }, { separator: ',' }])('%o', (marks) => {
      expect(read(lvm({ columns, ...marks }))).toMatchObject({
        ...{ state: ['a', 'b'], segments: [run(ROWS)], warnings: [] },
      });
    });

    test('segments join where their starts or stamps say so, and else are runs', () => {
      const after = (next, headed) =>
        read(lvm({ columns, decimal: ',', headed, segments: [[0, 0], next] })).segments;
      for (const joined of [
        after([7.5, 0]),
        after([7.5, 7.5]),
        after([0, 7.5]),
        after([7.5, 0], false),
      ])
        expect(joined).toEqual([run(2 * ROWS)]);
      expect(after([0, 40])).toEqual([run(ROWS), run(ROWS)]);
    });
  });

  test('channels at different rates are refused', () => {
    expect(() => read(lvm({}).replace('0.250000', '0.5'))).toThrow('different Delta_X');
  });

  test('a channel with no samples has no rate', () => {
    const text = lvm({ columns: 'One' })
      .replace(/(Samples\t30\t)30/, '$10')
      .replace(/(Delta_X\t\S+\t)\S+/, '$11.000000')
      .replace(/^(\d\.\d{6}\t\S+\t)\S+/gm, '$1');
    expect(read(text)).toMatchObject({ state: ['a'], lag: even(0.25) });
  });
});

describe('plate readers', () => {
  test('"600s" is a time', () => {
    const { state, lag } = read(fault('seconds-suffix.asc'));
    expect([state.length, lag]).toMatchObject([3, even(600)]);
  });

  test('96 wells are 96 runs, and a few are states', () => {
    expect(read(fault('plate-96.csv'))).toMatchObject({ trajectories: 96, state: ['value'] });
    const few = read(csv('t,A1,A2,B1', 9, (i) => [i, a(i), b(i), a(2 * i)]));
    expect([few.state.length, few.notes]).toEqual([3, expect.stringMatching('--layout side')]);
  });

  test.each(Object.keys(PLATES).flatMap((name) => [...',\t'].map((mark) => [name, mark])))(
    '%s, split by %j',
    (name, delimiter) => {
      const { segments, inputs } = read(PLATES[name].replaceAll('|', delimiter));
      const runs = WELLS.map((_, well) => range(ROWS, (i) => [600 * i, growth(i, well)]));
      expect({ segments, inputs }).toEqual({ segments: runs, inputs: [] });
    },
  );

  test.each([
    ['tecanDown', (text) => text.toLowerCase()],
    ['magellanAcross', (text) => text.toUpperCase()],
    ['hoursAndMinutes', (text) => text.toUpperCase()],
    ['tecanAcross', (text) => text.replace(/(?<=\|\d\d?)(?=\d00\b)/g, ',')],
  ])('%s in another case, or with thousands marked', (name, change) => {
    const [usual, changed] = [PLATES[name], change(PLATES[name])].map((text) =>
      read(text.replaceAll('|', '\t')),
    );
    expect(changed.segments).toEqual(usual.segments);
  });

  test('a hundred numbered columns beside a clock are wells, and a few may be', () => {
    const plate = (count) =>
      read(
        csv(`Time,${range(count, (k) => 101 + k)}`, 9, (i) => [
          `${i}:00:00`,
          range(count, (well) => growth(i, well)),
        ]),
      );
    expect(plate(100)).toMatchObject({ trajectories: 100, state: ['value'] });
    expect(plate(14)).toMatchObject({ trajectories: 1, notes: expect.stringMatching('14 runs') });
  });

  test('wells that are read in turn, on one clock, are runs', () => {
    const cells = (k) => [WELLS[k % 18], k / 18, growth(Math.floor(k / 18), k % 18)];
    const text = csv('WELLNUM,TIME [h],AMPLITUDE', 18 * 9, cells);
    const withReferences = text.replace(/^A1,(\d),/gm, ',$1,9\n$&');
    expect(read(withReferences)).toMatchObject({ trajectories: 18, rows: 162, lag: even(1) });
  });

  test('coefficients a1 to b6 are no wells', () => {
    const names = WELLS.slice(0, 12).map((well) => well.toLowerCase());
    const text = csv(`t,${names}`, 9, (i) => [i, range(12, (k) => a(i * k * k + i))]);
    expect(read(text).state).toEqual(names);
  });
});

describe('loggers', () => {
  const stamp = (i) => `2024-05-30 19:00:${10 + i}`;
  const rows = (lag) => [range(20, (i) => [expect.closeTo(i * lag, 9), a(i), b(i)])];

  test('rows of units and of processing stand below the names, and a record’s number is no state', () => {
    const head = 'TIMESTAMP,RECORD,heat,light\nTS,RN,Deg C,umol/s\n,Smp,Avg,Avg';
    const text = csv(head, 20, (i) => [stamp(i), i + 50, a(i), b(i)]);
    expect(read(text)).toMatchObject({ state: ['heat', 'light'], segments: rows(1) });
    const isAsReleased = ({ stateNames }) => stateNames.includes('Avg');
    expect(readMatching([file(text)], {}, isAsReleased).summary.state).toHaveLength(3);
  });

  test('milliseconds in a column of their own join the clock', () => {
    const head = 'Date&Time,ms,CH1,CH2,Alarm,Alarm 2\nTime,ms,degC,degC,A,A';
    const text = csv(head, 20, (i) => [stamp(Math.floor(i / 5)), (i % 5) * 200, a(i), b(i), 'L,L']);
    expect(read(text)).toMatchObject({ state: ['CH1', 'CH2'], segments: rows(0.2) });
  });

  test('a header may begin with #, as the name of the rows’ numbers', () => {
    const text = csv('#,Date Time,Temp (S/N: 7),RH', 20, (i) => [i + 1, stamp(i), a(i), b(i)]);
    expect(read(text)).toMatchObject({ state: ['Temp (S/N: 7)', 'RH'], segments: rows(1) });
  });

  // From 30 December 2023, to cross the end of a year.
  test.each([
    ['Year,Month,Day,Hour,Minute', 0.5, (d) => d.slice(0, 16).split(/\D/)],
    ['YYYYMMDD,HH', 6, (d) => [d.slice(0, 10).replaceAll('-', ''), d.slice(11, 13)]],
    ['date', 24, (d) => d.slice(0, 10).replaceAll('-', '')],
    ['year,doy', 24, (d, i) => [d.slice(0, 4), ((363 + i) % 365) + 1]],
  ])('%s make one date', (head, hours, cells) => {
    const date = (i) => new Date(Date.UTC(2023, 11, 30, 0, 60 * hours * i)).toISOString();
    const text = csv(`${head},x,y`, 20, (i) => [cells(date(i), i), a(i), b(i)]);
    const segments = rows(hours === 24 ? 1 : 3600 * hours);
    expect(read(text)).toMatchObject({ state: ['x', 'y'], inputs: [], segments });
  });

  test('years and months are one run, unless an option or a model takes them apart', () => {
    const text = csv('yyyy,mm,x', 24, (i) => [1853 + Math.floor(i / 12), (i % 12) + 1, a(i)]);
    expect(read(text)).toMatchObject({ trajectories: 1, lag: { min: 28, max: 31 } });
    expect(read(text, { trajectory: 'yyyy' })).toMatchObject({ trajectories: 2, lag: even(1) });
    expect(read(text, { time: 'calendar', input: 'mm' })).toMatchObject({
      state: ['x'],
      lag: { max: 31 },
    });
    expect(JSON.stringify(read(text).preview)).toContain('1853-02-01');
    const lagsFor = (timeName) =>
      readForForecast(file(text), { timeName, stateNames: ['x'] }).measurements.segments[0].times;
    expect([...lagsFor('mm').slice(0, 3)]).toEqual([1, 2, 3]);
    expect([...lagsFor('calendar (days)').slice(0, 3)]).toEqual([0, 31, 59]);
  });

  test('the components of a vector in brackets are states', () => {
    const text = csv('# Probe 0', 20, (i) => `${i}  (${a(i)} ${b(i)} 0)`);
    expect(read(text).segments).toEqual(rows(1));
  });

  test('a year of two digits may come first', () => {
    const dated = (first, hours, length, options) => {
      const date = (i) => new Date(Date.UTC(2020, 1, first, hours * i)).toISOString();
      const cell = (i) => date(i).slice(2, length).replace('T', ' ');
      return read(
        csv('date,x,y', 20, (i) => [cell(i), a(i), b(i)]),
        options,
      );
    };
    const notes = expect.stringMatching('year first');
    expect(dated(27, 6, 19)).toMatchObject({ segments: rows(6 * 3600), notes });
    expect(dated(20, 24, 10)).toMatchObject({ segments: rows(1), notes });
    expect(read('date,x\n98-01-01,1\n98-02-01,3\n98-03-01,2').lag).toMatchObject({
      min: 28,
      max: 31,
    });
    expect(dated(1, 24, 10).notes).toMatch('years apart. If it is first, pass --date-order ymd');
    expect(dated(1, 24, 10, { dateOrder: 'ymd' }).segments).toEqual(rows(1));
  });

  test.each([
    ['time', 3600],
    ['time (mm:ss)', 60],
    ['time (hh:mm)', 3600],
  ])('1:00 under %s is %i seconds', (name, lag) => {
    expect(read(csv(`${name},x,y`, 20, (i) => [`${i}:00`, a(i), b(i)])).segments).toEqual(
      rows(lag),
    );
  });
});

describe('a unit after a number', () => {
  test('is taken off, and prefixes that differ are converted', () => {
    const { segments, notes } = read('t,x\n30 s,500 mV\n1 min,1.5 V\n90 s,-2 V\n2 min,20 mV');
    expect(segments.flat(2)).toEqual([30, 0.5, 60, 1.5, 90, -2, 120, 0.02]);
    expect(notes).toMatch('"x" is read in V');
  });

  test('stays in a name, and may label a run', () => {
    expect(read(csv('t,10mM,20mM', 9, (i) => [i, a(i), b(i)])).state).toEqual(['10mM', '20mM']);
    const doses = csv('dose,t,x', 18, (i) => [i < 9 ? '0.5mg' : '1.5mg', i % 9, a(i)]);
    expect(read(doses)).toMatchObject({ trajectories: 2, state: ['x'], inputs: [] });
  });
});

describe('times across the top', () => {
  test('dates', () => {
    const { segments, inputs, lag } = read(fault('dates-across.csv'));
    expect([segments.map(({ length }) => length), inputs]).toEqual([range(6, () => 30), []]);
    expect([lag, segments[1][2]]).toMatchObject([even(1), [2, 16]]);
  });

  test('stations with no names are runs, and even positions are a field', () => {
    const text = String(fault('dates-across.csv'));
    expect(read(text.replace(/^[^,]*,/gm, '')).segments).toEqual(read(text).segments);
    const days = range(12, (i) => `2024-03-${10 + i}`);
    const profile = (corner, options) => {
      const text = csv([corner, days], 20, (k) => [k / 2, range(12, (i) => a(i + k / 4))]);
      const { axes, segments } = readMeasurements([file(text)], options).measurements;
      return [axes, segments[0].times.length, segments[0].states[2 * 20 + 4]];
    };
    const field = [[{ nodes: 20, spacing: 0.5 }], 12, expect.closeTo(a(3), 6)];
    expect(profile('depth', {})).toMatchObject(field);
    expect(profile('', { field: 'yes' })).toMatchObject(field);
  });

  test('remarks after them are left out, and labels such as "day 1" are no header', () => {
    const text = String(fault('dates-across.csv'));
    expect(read(text.replace(/\r?\n/g, ',checked\n')).segments).toEqual(read(text).segments);
    const days = range(9, (i) => [`day ${i}`, range(5, (k) => k + a(i) / 3)]).join('\n');
    expect(read(days, { time: 'none' }).state).toHaveLength(5);
  });

  test('years, with a label for the run and one for the variable', () => {
    const labels = ['Chad,births', 'Chad,deaths', 'Peru,births', 'Peru,deaths'];
    const text = csv(`Country,Indicator,${range(8, (i) => 1990 + i)}`, 4, (k) => [
      labels[k],
      range(8, (i) => a(i + k)),
    ]);
    const { state, segments } = read(text);
    expect([state, segments[1][0]]).toEqual([
      ['births', 'deaths'],
      [1990, a(2), a(3)],
    ]);
  });

  test('years beside a corner that names both ways, with colons for gaps', () => {
    const cell = (k, i) => (k === 3 && i === 5 ? ':' : a(i + k));
    const text = csv(`geo\\time,${range(6, (i) => 2010 + i)}`, 9, (k) => [
      'ABCDEFGHI'[k],
      range(6, (i) => cell(k, i)),
    ]);
    expect(read(text)).toMatchObject({ trajectories: 9, rows: 53, lag: even(1) });
  });

  test('rows below a row called time are states, unless the header is given', () => {
    const text = `t,${range(8, (i) => i / 2)}\nprey,${range(8, a)}\nfox,${range(8, b)}\nowl,${range(8, (i) => a(2 * i))}`;
    expect(read(text)).toMatchObject({ state: ['prey', 'fox', 'owl'], lag: even(0.5) });
    expect(read(text, { header: '1' }).rows).toBe(3);
  });
});

test('times that may be a spreadsheet’s dates stay numbers, and say so', () => {
  const from = (first) => read(csv('date,x', 9, (i) => [first + i / 4, a(i)]));
  expect(from(45_306.5)).toMatchObject({
    lag: even(0.25),
    warnings: [expect.stringMatching('from 2024-01-15 12:00:00, then lags are in days')],
  });
  expect(from(2024).warnings).toEqual([]);
});

test('a variable that ends early is a state', () => {
  expect(read(fault('long-ends-early.csv')).state).toEqual(['drug', 'product']);
  for (const [end, blank] of [
    [14, ''],
    [6, 'NA'],
  ])
    expect(read(csv('t,x,y', 20, (i) => [i, i < end ? a(i) : blank, b(i)])).state).toEqual([
      'x',
      'y',
    ]);
});

test.each(['(#)', '#-', '#−', '( # )'])('a negative may be written %s', (form) => {
  const write = (value) => (value < 0 ? form.replace('#', String(-value)) : value);
  const text = csv('t;x;u', 20, (i) => [i, write(a(i)), write(b(i))].join(';'));
  const rows = range(20, (i) => [i, a(i), b(i)]);
  expect(read(text).segments).toEqual([rows]);
  expect(read(text.replaceAll('.', ',')).segments).toEqual([rows]);
  const names = { timeName: 't', stateNames: ['x'], inputs: [{ name: 'u' }] };
  const [{ inputs }] = readForForecast(file(text), names).measurements.segments;
  expect([...inputs]).toEqual(range(20, b));
});
