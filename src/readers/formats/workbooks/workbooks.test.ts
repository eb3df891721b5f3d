import { expect, test } from 'vitest';
import { fault, odsParts, read, sample, xlsx, xlsxParts, zipParts } from '../../fixtures/files';

test.each(['capital.xlsx', 'cdata.xlsx', 'wb2.xlsx'])('%s reads as the plain workbook', (name) => {
  const plain = read(sample('plain.xlsx'));
  expect(plain).toMatchObject({ state: ['angle', 'speed'], trajectories: 3, rows: 60 });
  expect(read(sample(name))).toEqual(plain);
});

test('a path may climb, be escaped and have either slash', () => {
  const { 'xl/worksheets/0.xml': sheet, ...parts } = xlsxParts({ A: [[5], [3], [4]] });
  const rels = 'xl/_rels/workbook.xml.rels';
  parts[rels] = parts[rels].replace('worksheets/0.xml', '../my%20data/./One.xml');
  expect(read(zipParts({ ...parts, 'my data\\one.xml': sheet })).ranges).toEqual([[3, 5]]);
});

test('a custom format overrides a built-in one, and escapes leave a name', () => {
  expect(read(sample('id56.xlsx')).lag).toEqual({ min: 0.25, median: 0.25, max: 0.25 });
  expect(read(sample('x000d.xlsx')).state[0]).toBe('angle (rad)');
});

test('a fast clock keeps what lies below a millisecond, and a slow one drops it as rounding', () => {
  for (const lag of Object.values(read(sample('hz400.xlsx')).lag))
    expect(lag).toBeCloseTo(0.0025, 12);
  const rows = [0, 1, 2].map((i) => [{ date: Number((45_292.5 + i / 1440).toFixed(8)) }, i % 2]);
  expect(read(xlsx({ A: rows })).lag).toEqual({ min: 60, median: 60, max: 60 });
});

const row = (cells, repeats = 1) =>
  `<table:table-row table:number-rows-repeated="${repeats}">${cells.join('')}</table:table-row>`;
const cell = (attributes, inside = '') =>
  `<table:table-cell ${attributes}>${inside}</table:table-cell>`;
const times = (count) => `table:number-columns-repeated="${count}"`;
const number = (value, count = 1) =>
  cell(`office:value-type="float" office:value="${value}" ${times(count)}`, '<text:p>0</text:p>');
const day = (n) => cell(`office:value-type="date" office:date-value="2024-01-0${n}"`);
const ods = (...rows) => zipParts(odsParts(rows.join('')));

test('.ods gives stored values and not those shown, through repeats and comments', () => {
  const note = '<office:annotation><text:p>check</text:p></office:annotation>';
  const names = ['day', 'a<text:s/><text:span>b</text:span>', 'c'];
  const book = ods(
    row([cell(times(16_384))], 3),
    row(names.map((name) => cell('office:value-type="string"', `${note}<text:p>${name}</text:p>`))),
    row([day(1), number(1.25, 2), cell(times(16_000))]),
    row([day(2), number(3), number(4)]),
    row([day(4), number(2, 2)]),
    row([day(5), cell(''), number(2)]),
    row([cell(times(16_384))], 1_048_000),
  );
  const { state, segments, notes } = read(book);
  expect([state, notes]).toEqual([['a b', 'c'], expect.stringMatching('At row 8: a value')]);
  expect(segments.flat(2)).toEqual([0, 1.25, 1.25, 1, 3, 4, 3, 2, 2]);
});

test('.ods refuses repeats beyond the limits at once', () => {
  expect(() => read(ods(row([number(1, 1e9)])))).toThrow(/columns/);
  expect(() => read(ods(row([number(1, 1000)], 1e6)))).toThrow(/100 million/);
  expect(() => read(ods(row([number(1)], 5e7)))).toThrow(/more rows/);
});

const rowsOf = (first, second = (i) => number(i % 2)) =>
  [0, 1, 2, 3].map((i) => row([first(i), second(i)])).join('');

test('a visible sheet comes before a hidden one', () => {
  expect(read(fault('hidden.xlsx')).options.sheet).toBe('Data');
  expect(read(fault('hidden.xlsx'), { sheet: 'lookup' }).options.sheet).toBe('lookup');
  const parts = odsParts(rowsOf(number));
  const hidden = `<style:style style:name="ta2"><style:table-properties table:display="false"/></style:style><table:table table:name="H" table:style-name="ta2">${rowsOf(number)}</table:table>`;
  parts['content.xml'] = parts['content.xml'].replace('<table:table ', `${hidden}$&`);
  expect(read(zipParts(parts)).options.sheet).toBe('A');
});

test('a timestamp that is shown as a time of day is the time', () => {
  const minutes = { min: 60, median: 60, max: 60 };
  expect(read(fault('stampclock.xlsx'))).toMatchObject({ time: 't', state: ['x'], lag: minutes });
  const stamp = (i) => cell(`office:value-type="time" office:time-value="PT1051967H0${i}M00S"`);
  expect(read(ods(rowsOf(stamp))).lag).toEqual(minutes);
});

test('formulas with no saved values ask for the workbook to be saved again', () => {
  const advice = /formulas with no saved values. Open the workbook .* save it again/;
  expect(() => read(fault('formula.xlsx'))).toThrow(advice);
  expect(() => read(ods(rowsOf(number, () => cell('table:formula="of:=1"'))))).toThrow(advice);
  const parts = xlsxParts({ A: [1, 2, 3, 4].map((t) => [t, 0]) });
  parts['xl/worksheets/0.xml'] = parts['xl/worksheets/0.xml'].replaceAll('<v>0', '<f>A1</f><v>0');
  parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace(
    '</sheets>',
    '$&<calcPr fullCalcOnLoad="1"/>',
  );
  expect(() => read(zipParts(parts))).toThrow(advice);
});
