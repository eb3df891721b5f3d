import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isInputError } from '../numerics/input-error';
import { Random } from '../numerics/random';
import { openFile } from './formats/data-file';
import {
  fault,
  file,
  mat,
  mat4,
  npy,
  npz,
  odsParts,
  sample,
  written,
  xlsxParts,
  zipParts,
} from './fixtures/files';
import { lvm, PLATES, SCOPES } from './fixtures/instruments';
import { readMeasurements } from './read-measurements';

const SYMBOLS = Buffer.from(',;\t \n\r"#%.-:/e0129<>\0\xff', 'latin1');

function mutate(original, random) {
  const bytes = [...Buffer.from(original)];
  for (let edits = 1 + random.index(3); edits > 0; edits--) {
    const at = random.index(bytes.length + 1);
    const symbol = SYMBOLS[random.index(SYMBOLS.length)];
    const edit = random.index(8);
    if (edit < 5) bytes[Math.min(at, bytes.length)] = edit < 3 ? symbol : random.index(256);
    else if (edit === 5) bytes.splice(at, 0, symbol);
    else if (edit === 6) bytes.splice(at, 1 + random.index(30));
    else bytes.splice(at, 0, ...bytes.slice(random.index(at + 1), at));
  }
  return Buffer.from(bytes);
}

function isSound({ stateNames, segments, axes = [] }) {
  const width = axes.reduce((count, { nodes }) => count * nodes, stateNames.length);
  return segments.every(
    ({ times, states, inputs = [] }) =>
      states.length === times.length * width &&
      [...times, ...inputs].every(Number.isFinite) &&
      states.every((value) => Math.abs(value) !== Infinity) &&
      times.every((time, i) => i === 0 || time > times[i - 1]),
  );
}

const TABLES = [
  '# note\nid,t,"x (m)"\na,0,1.5\na,1,NaN\na,2,3e1\na,3,4\na,4,2\nb,0,2\nb,1,5\nb,2,1\n',
  'Title\nDatum;Zeit;x\n30.01.2024;23:00;1,5\n31.01.2024;00:00;1.200,5\n31.01.2024;01:00;3\n',
  '%o v\r\n 0 0.1 1 2\r\n 0 0.2 3 1\r\n 0 0.3 2 5\r\n 0 0.5 1 4\r\n',
];
const values = [3, 1, 4, 1, 5, 9, 2, 6];
const matArrays = { trajectories: [values, [2, 1, 4]], dt: [values.slice(2), [2, 3]] };
const [trajectories, dt] = [npy(values, [2, 1, 4]), npy(values.slice(2), [2, 3])];
const MATS = [mat(matArrays), mat(matArrays, { compress: true })];
const NPZS = [npz({ trajectories, dt }), npz({ trajectories, dt }, 6)];
const PARTS = xlsxParts({ A: [['t', 'x'], ...values.map((x, i) => [{ date: 45_000 + i }, x])] });
const LAYOUTS = [
  'long-format',
  'runs-side-by-side',
  'total-row',
  'replicates',
  'whole-seconds',
].map((name) => sample(`${name}.csv`));
const series = {
  t: [
    [0, 1, 2, 4],
    [4, 1],
  ],
  x: [values, [4, 2]],
};
const ARRAYS = [
  mat4(series),
  mat({ runs: { struct: [series, series] }, names: { cell: ['a', 'b'] } }),
  npy(values, [4, 2]),
  written('octave-text.mat'),
];
const ODS = strFromU8(unzipSync(written('calc.ods'))['content.xml']).match(
  /<table:table-row.*-row>/s,
)[0];
const HDF5 = ['h5py.h5', 'matlab-7.3.mat'].map(written);
const NETCDF = ['records.nc', 'lone-record.nc', 'field-360-day.nc'].map(written);
const INSTRUMENTS = [
  ...Object.values(SCOPES),
  ...Object.values(PLATES).map((text) => text.replaceAll('|', '\t')),
  ...['No', 'One', 'Multi'].map((columns) =>
    lvm({
      columns,
      segments: [
        [0, 0],
        [0, 7.5],
      ],
    }),
  ),
  ...['labview.lvm', 'scope-increment.csv', 'seconds-suffix.asc'].map(fault),
  ...['dates-across.csv', 'long-ends-early.csv', 'plate-96.csv', 'ns.npz'].map(fault),
].map((content) => Buffer.from(content));

/** Most of what an instrument's file says of itself is in its head. */
function mutateHead(original, random) {
  const length = 20 + random.index(600);
  const rest = random.index(10) ? original.subarray(length) : Buffer.alloc(0);
  return Buffer.concat([mutate(original.subarray(0, length), random), rest]);
}

/** Checksums stop most damage to an archive, so its contents are also mutated before zipping. */
const MUTANTS = {
  tables: (i, random) => mutate(TABLES[i % 3], random),
  layouts: (i, random) => mutate(LAYOUTS[i % 5], random),
  arrays: (i, random) => mutate(ARRAYS[i % 4], random),
  ods: (_, random) => zipParts(odsParts(mutate(ODS, random))),
  hdf5: (i, random) => mutate(HDF5[i % 2], random),
  netcdf: (i, random) => mutate(NETCDF[i % 3], random),
  netcdf4: (_, random) => mutate(written('records-4.nc'), random),
  instruments: (i, random) => mutateHead(INSTRUMENTS[i % INSTRUMENTS.length], random),
  mat: (i, random) => mutate(MATS[i % 2], random),
  npz: (i, random) =>
    i % 3 < 2
      ? mutate(NPZS[i % 3], random)
      : npz({ trajectories: mutate(trajectories, random), dt }),
  xlsx(i, random) {
    const name = Object.keys(PARTS)[i % 6];
    if (!name) return mutate(zipParts(PARTS), random);
    return zipParts({ ...PARTS, [name]: mutate(PARTS[name], random) });
  },
};

test.each([
  ['tables', 10_000],
  ['mat', 10_000],
  ['npz', 10_000],
  ['xlsx', 2000],
  ['layouts', 1000],
  ['arrays', 2000],
  ['ods', 250],
  ['hdf5', 200],
  ['netcdf', 1500],
  ['netcdf4', 100],
  ['instruments', 600],
])(
  '%s: %i mutants load soundly or are refused',
  async (kind, count) => {
    const random = new Random(1, kind);
    const outcomes = new Set();
    for (let i = 0; i < count; i++) {
      const mutant = await openFile(file(MUTANTS[kind](i, random)));
      try {
        outcomes.add(
          isSound(readMeasurements([mutant], {}).measurements) ? 'sound' : `unsound ${i}`,
        );
      } catch (error) {
        if (!isInputError(error)) throw error;
        outcomes.add('refused');
      }
    }
    expect(outcomes).toEqual(new Set(['sound', 'refused']));
  },
  120_000,
);
