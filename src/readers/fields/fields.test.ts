import { describe, expect, test } from 'vitest';
import { isInputError } from '../../numerics/input-error';
import { Random } from '../../numerics/random';
import { checkHead, openFile } from '../formats/data-file';
import { file, mat, mat4, npy, npz, refusal, written } from '../fixtures/files';
import { areFields } from '../../data/measured-fields';
import { previewFiles } from '../preview-files';
import { readMatching, readMeasurements } from '../read-measurements';
import { readFieldsForForecast } from './read-for-forecast';

const TAU = 2 * Math.PI;
const range = (length, at = (i) => i) => Array.from({ length }, (_, i) => at(i));
const ring = (nodes) => range(nodes, (i) => i / nodes);
const wave = ({ x, y = 0, time, state = 0, trajectory = 0 }) =>
  Math.sin(TAU * (x - 0.3 * time + 0.37 * trajectory ** 2) + state) * (1 + y * y) +
  3 * state +
  0.3 * Math.cos(2 * TAU * (x + 0.2 * time) + trajectory);

/** Each combination of the scales' values, the last key innermost. */
const points = (scales) =>
  Object.entries(scales).reduce(
    (all, [key, values]) =>
      all.flatMap((point) => values.map((value) => ({ ...point, [key]: value }))),
    [{}],
  );
const lengths = (scales) => Object.values(scales).map(({ length }) => length);
const array = (scales, of = wave) => npy(points(scales).map(of), lengths(scales));
const vector = (values) => npy(values, [values.length]);
const reversed = (scales) => Object.fromEntries(Object.entries(scales).reverse());
const matArray = (scales, of = wave) => [points(reversed(scales)).map(of), lengths(scales)];
const csv = (rows) => rows.map((row) => `${row.join()}\n`).join('');

function read(content, options = {}) {
  const { measurements, summary } = readMeasurements(
    [content].flat().map((c, i) => file(c, `f${i}`)),
    options,
  );
  return { ...measurements, summary, notes: summary.warnings.join('\n') };
}

/** Holds a reading to the formula, at the times and positions that it should have. */
function expectField({ segments, axes }, { trajectory = [0], time, state = [0], x, y }) {
  expect(axes.map(({ nodes }) => nodes)).toEqual(lengths(y ? [x, y] : [x]));
  expect(segments.map((segment) => segment.trajectory)).toEqual([...trajectory.keys()]);
  const expected = points({ trajectory, time, state, x, y: y ?? [0] }).map(wave);
  const found = segments.flatMap(({ states }) => [...states]);
  expect(found).toHaveLength(expected.length);
  expect(found.findIndex((value, i) => !(Math.abs(value - expected[i]) < 1e-6))).toBe(-1);
}

const [x, y, time] = [ring(20), range(9, (i) => i / 8), range(12, (i) => i / 10)];
const [wide, t] = [ring(80), vector(time)];

describe('arrays', () => {
  test.each([
    ['NumPy', npz({ x: vector(x), t, u: array({ time, x }) })],
    ['NumPy, packed', npz({ x: vector(x), t, u: array({ x, time }) }, 6)],
    ['MATLAB 4', mat4({ x: [x, [1, 20]], t: [time, [12, 1]], u: matArray({ x, time }) })],
    [
      'falling positions',
      npz({ x: vector(x.toReversed()), t, u: array({ time, x: x.toReversed() }) }),
    ],
    [
      'a spacing and a lag',
      npz({ dx: npy([0.05], []), dt: npy([0.1], []), u: array({ time, x }) }),
    ],
    [
      'a meshgrid',
      mat({
        X: matArray({ time, x }, (p) => p.x),
        T: matArray({ time, x }, (p) => p.time),
        u: matArray({ time, x }),
      }),
    ],
    [
      'rounding for imaginary parts',
      mat(
        {
          x: [x, [1, 20], x.map(() => 0)],
          t: [time, [12, 1], time.map(() => 0)],
          u: [...matArray({ x, time }), range(240, () => 1e-9)],
        },
        { flags: 0x806, compress: true },
      ),
    ],
  ])('a matrix with x and t: %s', (_, bytes) => {
    const reading = read(bytes);
    expectField(reading, { time, x });
    expect(reading.axes[0]).toMatchObject({
      first: 0,
      spacing: expect.closeTo(0.05, 12),
      edges: 'periodic',
    });
    expect(reading.segments[0].times.at(-1)).toBeCloseTo(1.1, 12);
    expect(reading.notes).toBe('');
  });

  test('the sentence gives every guess', () => {
    const { summary } = read(npz({ x: vector(x), y: vector(y), t, u: array({ time, y, x }) }));
    expect(summary.reading).toBe(
      'Read from the array "u", as time × y × x: 1 trajectory of the field "u", on 20 nodes along "x" (periodic) by 9 nodes along "y" (not periodic), against "t".',
    );
    expect(summary.options).toMatchObject({
      field: 'yes',
      axes: 'time,y,x',
      edges: 'periodic,walls',
    });
  });

  test('HDF5 groups are trajectories, and the last axis holds channels', async () => {
    const { measurements } = readMeasurements([await openFile(file(written('field.h5')))]);
    expectField(measurements, {
      trajectory: [0, 1],
      time: time.slice(0, 3),
      state: [0, 1],
      x: ring(8),
      y,
    });
  });

  test('DUE’s layouts, with a lag for each trajectory and step', () => {
    const [trajectory, state] = [range(3), range(2)];
    const dt = [range(33, (i) => 0.1 * (1 + (i % 3))), [3, 11]];
    const line = read(
      mat({
        trajectories: matArray({ trajectory, x, state, time }),
        coordinates: [x, [20, 1]],
        dt,
      }),
    );
    expectField(line, { trajectory, time, state, x });
    expect(line.stateNames).toEqual(['u1', 'u2']);
    expect(line.segments.map(({ times }) => times[10])).toEqual(
      [1, 2, 3].map((end) => expect.closeTo(end, 9)),
    );

    // NumPy's meshgrid has y first.
    const coordinates = array({ y, x, k: ['x', 'y'] }, (p) => p[p.k]);
    const plane = read(
      npz({ trajectories: array({ trajectory, y, x, state: [0], time }), coordinates }),
    );
    expectField(plane, { trajectory, time, x, y });
    expect(plane.axes).toMatchObject([{ name: 'x' }, { name: 'y', spacing: 0.125 }]);
    expect(plane.notes).toMatch('every lag is taken to be 1');
  });

  test('any order of the axes comes back, told or not', () => {
    const random = new Random(1, 'orders');
    const scales = { trajectory: range(7), time, state: range(2), x, y };
    for (let trial = 0; trial < 12; trial++) {
      const keys = Object.keys(scales).filter(
        (key) => ['time', 'x'].includes(key) || random.next() < 0.6,
      );
      const order = keys
        .map((key) => [random.next(), key])
        .sort()
        .map(([, key]) => key);
      const own = Object.fromEntries(order.map((key) => [key, scales[key]]));
      const u = array(own);
      expectField(read(u, { axes: order.join() }), own);
      expectField(read(npz({ u, t, x: vector(x), ...(own.y && { y: vector(y) }) })), own);
    }
  });

  test('a square is told by which of its axes closes on itself', () => {
    const own = { x, time: range(20, (i) => i / 10) };
    for (const u of [array(own), array(reversed(own))])
      expectField(read(npz({ u, x: vector(x), t: vector(own.time) })), own);
  });

  test('arrays of one shape are channels, as are the parts of a complex one', () => {
    const second = (p) => wave({ ...p, state: 1 });
    const bytes = npz({ x: vector(x), t, u: array({ time, x }), v: array({ time, x }, second) });
    expectField(read(bytes), { time, x, state: [0, 1] });
    expectField(read(bytes, { state: 'v' }), { time, x, state: [1] });
    const pairs = points({ time, x }).flatMap((p) => [wave(p), second(p)]);
    const u = npy(Buffer.from(Float64Array.from(pairs).buffer), [12, 20], '<c16');
    const complex = read(npz({ x: vector(x), t, u }));
    expectField(complex, { time, x, state: [0, 1] });
    expect(complex.stateNames).toEqual(['u real', 'u imag']);
  });

  test('several files are trajectories, and need one grid', () => {
    const run = (trajectory, nodes = x) =>
      npz({ x: vector(nodes), t, u: array({ trajectory: [trajectory], time, x: nodes }) });
    expectField(read([run(0), run(1)]), { trajectory: [0, 1], time, x });
    expect(() => read([run(0), run(1, wide)])).toThrow(
      /f1: This file has "u" on 80 nodes, and the first has "u" on 20/,
    );
  });
});

describe('tables', () => {
  const body = (nodes) => time.map((t) => [t, ...nodes.map((x) => wave({ x, time: t }))]);
  const turned = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));

  test.each([
    ['positions as names', [['t', ...wide], ...body(wide)], 1 / 80],
    ['an empty corner', [['', ...wide], ...body(wide)], 1 / 80],
    ['a number in the corner', [[80, ...wide], ...body(wide)], 1 / 80],
    ['tagged names', [['t', ...wide.map((x) => `u(x=${x})`)], ...body(wide)], 1 / 80],
    ['numbered names', [['t', ...wide.map((_, i) => `u${i + 1}`)], ...body(wide)], 1],
    ['no names', body(wide), 1],
    [
      'a column for each time',
      turned([['x', ...wide], ...body(wide).map(([t, ...u]) => [`t=${t}`, ...u])]),
      1 / 80,
    ],
    [
      'a row for each time and node',
      [['x', 't', 'u'], ...points({ x: wide, time }).map((p) => [p.x, p.time, wave(p)])],
      1 / 80,
    ],
  ])('with %s', (_, rows, spacing) => {
    const reading = read(csv(rows));
    expectField(reading, { time, x: wide });
    expect([...reading.segments[0].times]).toEqual(time);
    expect(reading).toMatchObject({
      stateNames: ['u'],
      axes: [{ spacing: expect.closeTo(spacing, 12) }],
      notes: '',
    });
  });

  test('of two dimensions, with channels and runs', () => {
    const [trajectory, state] = [
      [0, 1],
      [0, 1],
    ];
    const nodes = points({ y, state, x });
    const names = nodes.map((p) => `${'uv'[p.state]}_${p.x}_${p.y}`);
    const rows = points({ trajectory, time }).map((p) => [
      p.trajectory,
      p.time,
      ...nodes.map((node) => wave({ ...p, ...node })),
    ]);
    expectField(read(csv([['run', 't', ...names], ...rows])), { trajectory, time, state, x, y });
    const tidy = points({ trajectory, time, y, x }).map((p) => [
      ...Object.values(p),
      wave(p),
      wave({ ...p, state: 1 }),
    ]);
    expectField(read(csv([['run', 't', 'y', 'x', 'u', 'v'], ...tidy])), {
      trajectory,
      time,
      state,
      x,
      y,
    });
  });

  test('a square that was flattened is folded again', () => {
    const nodes = points({ x, y: ring(20) });
    const text = csv(time.map((t) => [t, ...nodes.map((node) => wave({ ...node, time: t }))]));
    expectField(read(text, { axes: 'time,x,y' }), { time, x, y: ring(20) });
    const bump = ({ x, y }, t) => Math.sin(TAU * (x - t)) * Math.cos(TAU * y);
    expect(
      read(csv(time.map((t) => [t, ...nodes.map((node) => bump(node, t))]))).axes,
    ).toHaveLength(2);
  });

  test('up to 64 columns stay separate states, with a word on the other reading', () => {
    const text = csv([['t', ...ring(64).map((_, i) => `u${i}`)], ...body(ring(64))]);
    expect(read(text)).toMatchObject({
      stateNames: { length: 64 },
      notes: expect.stringMatching('--field yes'),
    });
    expectField(read(text, { field: 'yes' }), { time, x: ring(64) });
    expect(read(npz({ t, u: array({ time, x }) })).stateNames).toHaveLength(20);
  });

  test('many runs side by side stay runs, however alike', () => {
    const names = wide.map((_, i) => `Angle Run #${i + 1}`);
    expect(read(csv([['t', ...names], ...body(wide)])).summary).toMatchObject({
      state: ['Angle'],
      trajectories: 80,
    });
  });

  test('more columns that are unlike their neighbours are refused, with the flag', () => {
    const random = new Random(1, 'rough');
    const text = csv(time.map((t) => [t, ...wide.map(() => random.normal())]));
    expect(() => read(text)).toThrow(refusal('state', /80 states.*--field yes/));
    expect(read(text, { field: 'yes' }).axes).toMatchObject([{ nodes: 80 }]);
  });
});

test('a link that was made before fields were read still finds its states', () => {
  const files = [file(npz({ x: vector(x), t, u: array({ time, x }) }))];
  const { measurements } = readMatching(files, {}, (measured) => !areFields(measured));
  expect(measurements.stateNames).toEqual(range(20, (i) => `u${i + 1}`));
});

describe('edges', () => {
  const closed = range(41, (i) => i / 40);
  const random = new Random(1, 'edges');
  const cooling = (mode) => (p) => Math.exp(-p.time) * Math.sin(mode * Math.PI * p.x);
  test.each([
    ['a travelling wave', 'periodic', wide, wave],
    ['a noisy one', 'periodic', wide, (p) => wave(p) + 0.05 * random.normal()],
    ['one with its first node again', 'repeated', closed, wave],
    ['one whose period was rounded', 'periodic', ring(1000).map((x) => x * 0.99997), wave],
    ['half of one', 'walls', wide.map((x) => x / 2), wave],
    ['a rod with cold ends', 'walls', closed, cooling(1)],
    ['its second mode', 'walls', closed, cooling(2)],
    ['a noisy rod', 'walls', wide, (p) => cooling(1)(p) + 0.02 * random.normal()],
  ])('of %s are %s', (_, edges, nodes, of) => {
    const bytes = npz({ x: vector(nodes), t, u: array({ time, x: nodes }, of) });
    expect(read(bytes).axes[0].edges).toBe(edges);
    expect(read(bytes, { edges: 'periodic' }).axes[0].edges).toBe('periodic');
  });

  test('take one word, or one for each axis', () => {
    const bytes = array({ time, x, y });
    const edgesOf = (edges) =>
      read(bytes, { axes: 'time,x,y', edges }).axes.map((axis) => axis.edges);
    expect([edgesOf('walls'), edgesOf('walls,repeated')]).toEqual([
      ['walls', 'walls'],
      ['walls', 'repeated'],
    ]);
    expect(() => edgesOf('open')).toThrow(refusal('edges', /periodic, repeated or walls/));
  });
});

describe('faults', () => {
  const withHoles = (isHole, value = NaN) =>
    npz({ x: vector(x), t, u: array({ time, x }, (p) => (isHole(p) ? value : wave(p))) });

  test('an irregular grid is refused, and a rounded one is not', () => {
    const on = (nodes) => npz({ x: vector(nodes), t, u: array({ time, x: nodes }) });
    expect(() => read(on(wide.toSpliced(40, 1)))).toThrow(
      'not regular: "x" steps by 0.025 after 0.4875, and its usual step is 0.0125',
    );
    expect(read(on(ring(90).map((x) => Number(x.toFixed(3))))).axes[0].spacing).toBeCloseTo(
      1 / 90,
      4,
    );
    const coordinates = array({ x, k: [1, 2] }, ({ x, k }) => Math.sin(99 * x * k));
    const trajectories = array({ trajectory: [0], x, state: [0], time });
    expect(() => read(npz({ trajectories, coordinates }))).toThrow(
      /"coordinates" do not lie in straight rows/,
    );
    expect(previewFiles([file(on(wide.toSpliced(40, 1)))])).toMatchObject({
      field: { sides: ['x'] },
    });
  });

  test('a third dimension is refused', () => {
    const z = ring(8);
    const bytes = npz({ x: vector(x), y: vector(y), z: vector(z), t, u: array({ time, x, y, z }) });
    expect(() => read(bytes)).toThrow(/three dimensions/);
  });

  test('a hole in the grid is refused by its place', () => {
    expect(() => read(withHoles((p) => p.x === 0.25))).toThrow(
      /"u" has no value at x = 0.25 \(snapshot 1\), and 12 of the 12/,
    );
  });

  test.each([NaN, -999, 1e300])('a stray %d costs one snapshot', (value) => {
    const { segments, notes } = read(withHoles((p) => p.x === 0.25 && p.time === 0.5, value));
    expect(segments.map(({ times }) => [...times])).toEqual([time.slice(0, 5), time.slice(6)]);
    expect(notes).toMatch('At snapshot 6: "u" has no value at x = 0.25.');
  });

  test('a field past the limit is refused by its header alone', () => {
    const [within, past] = [2288, 2289].map((snapshots) => npy([], [snapshots, 256, 256], '<f4'));
    expect(() => checkHead(within, 1200 * 2 ** 20)).not.toThrow();
    expect(() => checkHead(within, 1200 * 2 ** 20 + 1)).toThrow('1,200 MB');
    const packed = mat({ u: [range(30), [2289, 256, 256]] }, { compress: true });
    for (const bytes of [past, npz({ u: past }, 6), packed])
      expect(() => read(bytes)).toThrow('150,011,904 values, and the limit is 150 million');
  });

  test('damaged files are read soundly or refused', () => {
    const random = new Random(1, 'damaged fields');
    const small = { time: time.slice(0, 5), x: ring(8) };
    const originals = [
      mat({ x: [small.x, [1, 8]], t: [small.time, [5, 1]], u: matArray(small) }),
      csv([
        ['t', ...small.x.map((x) => `x=${x}`)],
        ...small.time.map((t) => [t, ...small.x.map((x) => x * t)]),
      ]),
      csv([
        ['x', ...small.time.map((t) => `t=${t}`)],
        ...small.x.map((x) => [x, ...small.time.map((t) => x * t)]),
      ]),
      csv([['t', 'x', 'u'], ...points(small).map((p) => [p.time, p.x, p.x * p.time])]),
    ];
    const outcomes = new Set();
    for (let i = 0; i < 500; i++) {
      const bytes = Buffer.from(originals[i % 4]);
      for (let edits = 1 + random.index(3); edits > 0; edits--)
        bytes[random.index(bytes.length)] = ',\n=.-e019x \0\xff'.charCodeAt(random.index(13));
      try {
        const { axes, stateNames, segments } = read(bytes, { field: 'yes' });
        const width = axes.reduce((count, { nodes }) => count * nodes, stateNames.length);
        const isSound = ({ times, states }) =>
          states.length === times.length * width &&
          [...times, ...states].every(Number.isFinite) &&
          times.every((t, k) => k === 0 || t > times[k - 1]);
        outcomes.add(
          segments.every(isSound) && axes.every(({ spacing }) => spacing > 0)
            ? 'sound'
            : `unsound ${i}`,
        );
      } catch (error) {
        if (!isInputError(error)) throw error;
        outcomes.add('refused');
      }
    }
    expect(outcomes).toEqual(new Set(['sound', 'refused']));
  });
});

describe('for a forecast', () => {
  const trained = {
    stateNames: ['u'],
    axes: [{ name: 'x', first: 0, spacing: 0.05, nodes: 20, edges: 'periodic' }],
  };
  const start = x.map((x) => wave({ x, time: 0 }));
  const segmentsOf = (content) => readFieldsForForecast(file(content), trained, {});

  test.each([
    ['an array', vector(start)],
    ['a row', csv([start])],
    [
      'a row with its time',
      csv([
        ['t', ...x.map((_, i) => `u${i + 1}`)],
        [0, ...start],
      ]),
    ],
    ['a column beside x', csv([['x', 'u'], ...x.map((x, i) => [x, start[i]])])],
  ])('one snapshot is enough, as %s', (_, content) => {
    expectField({ ...trained, ...segmentsOf(content) }, { time: [0], x });
  });

  test('later snapshots may be empty, and another grid is refused', () => {
    const rows = [
      ['t', ...x.map((x) => `x=${x}`)],
      [0, ...start],
      ...[1, 2].map((t) => [t, ...x.map(() => '')]),
    ];
    expect([...segmentsOf(csv(rows)).segments[0].times]).toEqual([0, 1, 2]);
    expect(() => segmentsOf(npz({ t, u: array({ time, x: wide }) }))).toThrow(
      /takes a field of 20 nodes, and the file has 80/,
    );
  });
});
