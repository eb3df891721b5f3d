import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortRun } from '../jobs/fixtures/short-run';
import { isInputError } from '../numerics/input-error';
import { writeModelFile } from './model-file';
import { readModelFile } from './read-model-file';

const result = await shortRun('steps=5&width=3&horizon=2');
const text = writeModelFile(result);
const edited = (edit) => {
  const file = JSON.parse(text);
  edit(file);
  return JSON.stringify(file);
};

test('a model file reads back whole, with figures that blew up', () => {
  expect(readModelFile(text)).toEqual(result);
  const blown = { ...result, figures: { ...result.figures, sigma: NaN } };
  expect(readModelFile(writeModelFile(blown))).toEqual(blown);
});

test.each([
  ['cut off', text.slice(0, 500)],
  ['not a model file', 'time,x\n0,1'],
  ['not a model file', 'null'],
  ['newer version', edited((file) => (file.version = 2))],
  ['"stages.0.normalisation" is missing', edited((file) => delete file.stages[0].normalisation)],
  [
    'it has 3 weights, and its network needs 44',
    edited((file) => (file.stages[0].weights = 'A'.repeat(16))),
  ],
  [
    'not finite',
    edited((file) => (file.stages[0].weights = `////////${file.stages[0].weights.slice(8)}`)),
  ],
  ['width must be', edited((file) => (file.experiment += '&width=9999'))],
  ['do not fit its system', edited((file) => (file.dimension = 1e9))],
])('a damaged file is refused: %s', (message, damaged) => {
  expect(() => readModelFile(damaged)).toThrow(message);
});

test('10,000 mutated files each load or are refused clearly', () => {
  const junk = fc.oneof(
    fc.string({ maxLength: 2 }),
    fc.constantFrom('', '0', '9', '-', 'e99', 'null', '[', '"'),
  );
  const property = fc.property(fc.nat(text.length), fc.nat(4), junk, (at, cut, insert) => {
    try {
      return (
        readModelFile(text.slice(0, at) + insert + text.slice(at + cut)).model.stages.length === 1
      );
    } catch (error) {
      return isInputError(error);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 10_000, unbiased: true });
});
