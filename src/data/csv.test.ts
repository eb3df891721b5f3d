import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toCsv } from './csv';

test('formulas stay text and negative numbers stay numbers', () => {
  const csv = toCsv(['=1+1', 'a,"b"', '<img src=x>', '@x'], [[-1.5, null, NaN, '-x']]);
  expect(csv).toBe(`'=1+1,"a,""b""",<img src=x>,'@x\n-1.5,,,'-x\n`);
});

test('another parser reads every digit back', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(number, fc.string(), (value, text) => {
      const { data } = Papa.parse(toCsv(['x', 'y'], [[value, `a${text}`]]), { delimiter: ',' });
      expect([Number(data[1][0]), data[1][1]]).toEqual([value + 0, `a${text}`]);
    }),
    { seed: 1 },
  );
});
