import { zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { mat, npy, npz, read, refusal, xlsx } from '../fixtures/files';

/** Element (n, k, step) of an array of shape (2, 2, 3) is 100 n + 10 k + step. */
const ROW_MAJOR = [0, 1, 2, 10, 11, 12, 100, 101, 102, 110, 111, 112];
const COLUMN_MAJOR = [0, 100, 10, 110, 1, 101, 11, 111, 2, 102, 12, 112];
const SHAPE = [2, 2, 3];
const EXPECTED = [
  [
    [0, 0, 10],
    [1, 1, 11],
    [3, 2, 12],
  ],
  [
    [0, 100, 110],
    [3, 101, 111],
    [93, 102, 112],
  ],
];

describe('.npz', () => {
  const trajectories = npy(ROW_MAJOR, SHAPE);
  const dt = npy([1, 2, 3, 90], [2, 2]);

  test.each(['<f8', '>f8', '<f4', '<i4', '>i2', '|u1'])('reads %s in both orders', (type) => {
    const [c, fortran] = [npy(ROW_MAJOR, SHAPE, type), npy(COLUMN_MAJOR, SHAPE, type, true)];
    expect(read(npz({ trajectories: c, dt })).segments).toEqual(EXPECTED);
    expect(read(npz({ trajectories: fortran, dt }, 6)).segments).toEqual(EXPECTED);
  });

  test('reads half precision', () => {
    const halves = npy(Buffer.from('003c00c10100', 'hex'), [1, 1, 3], '<f2');
    expect(read(npz({ trajectories: halves })).segments).toEqual([
      [
        [0, 1],
        [1, -2.5],
        [2, 2 ** -24],
      ],
    ]);
  });

  test('dt may be one number or missing', () => {
    expect(read(npz({ trajectories, dt: npy([0.5], []) })).lag.max).toBe(0.5);
    expect(read(npz({ trajectories }))).toMatchObject({
      lag: { max: 1 },
      notes: expect.stringMatching('"dt"'),
    });
  });

  test('a missing lag breaks its trajectory', () => {
    const { bursts, notes } = read(npz({ trajectories, dt: npy([1, 2, NaN, 4], [2, 2]) }));
    expect([bursts, notes]).toEqual([1, expect.stringMatching('At trajectory 2: time')]);
  });

  test('refuses pickles, lags that do not fit, damage and what unzips past the limit', () => {
    const pickled = npy(Buffer.alloc(9), SHAPE, '|O');
    expect(() => read(npz({ trajectories: pickled }))).toThrow(/Python objects/);
    expect(() => read(npz({ trajectories, dt: npy([1, 2, 3], [3]) }))).toThrow(/shape \(2, 2\)/);
    const bytes = Buffer.from(npz({ trajectories }));
    expect(() => read(bytes.with(170, bytes[170] ^ 1))).toThrow(/damaged/);
    bytes.writeUInt32LE(2e9, bytes.indexOf('PK\x01\x02') + 24);
    expect(() => read(bytes)).toThrow(/1,200 MB once unzipped/);
  });
});

describe('.mat', () => {
  const arrays = {
    trajectories: [COLUMN_MAJOR, SHAPE],
    dt: [
      [1, 3, 2, 90],
      [2, 2],
    ],
  };

  test.each([{}, { compress: true }, { little: false }, { type: 'u1' }])('reads %j', (format) => {
    expect(read(mat(arrays, format))).toMatchObject({ segments: EXPECTED, warnings: [] });
  });

  test('takes complex values only if they are real but for rounding', () => {
    const complex = (size) =>
      mat({ trajectories: [COLUMN_MAJOR, SHAPE, COLUMN_MAJOR.map(() => size)] }, { flags: 0x806 });
    expect(read(complex(1e-12)).ranges[1]).toEqual([10, 112]);
    expect(() => read(complex(1))).toThrow(/"trajectories" holds complex numbers/);
  });

  test('refuses a compressed array by the size that it claims, and a file cut short', () => {
    const claim = Buffer.from(mat(arrays).subarray(128));
    claim.writeUInt32LE(2e9, 4);
    const packed = zlibSync(claim);
    const tag = Buffer.from(Uint32Array.of(15, packed.length).buffer);
    expect(() => read(Buffer.concat([mat({}), tag, packed]))).toThrow(/1,200 MB once unzipped/);
    expect(() => read(mat(arrays).subarray(0, -8))).toThrow(/cut short/);
  });
});

describe('.xlsx', () => {
  const book = xlsx({
    Notes: [['Read me']],
    Daily: [
      ['A title'],
      [],
      [null, 'date', '<x>'],
      [null, { date: 45_292 }, 1.234],
      [null, { date: 45_293 }, 2.345],
      [null, { date: 45_295 }, '3.5'],
      [null, { date: 45_296 }, null],
    ],
    Night: [
      ['time', 'x'],
      [{ clock: 23 / 24 }, 1],
      [{ clock: 0 }, 3],
      [{ clock: 1 / 24 }, 2],
    ],
  });

  test('reads the first sheet with a table, and says so', () => {
    const { state, segments, notes, preview } = read(book);
    expect([state, segments]).toEqual([
      ['<x>'],
      [
        [
          [0, 1.234],
          [1, 2.345],
          [3, 3.5],
        ],
      ],
    ]);
    expect(notes).toMatch(/"Daily"[^]*At row 7: a value is missing/);
    expect(preview.rows[0]).toContain('2024-01-01');
  });

  test('reads the chosen sheet', () => {
    expect(read(book, { sheet: 'night' }).segments).toEqual([
      [
        [0, 1],
        [3600, 3],
        [7200, 2],
      ],
    ]);
    expect(() => read(book, { sheet: '4' })).toThrow(refusal('sheet', /"Notes", "Daily"/));
  });
});
