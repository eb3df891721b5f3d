import { type Dataset, rowOf, seenIn } from '../../data/dataset';
import { numbered, readStart } from '../../problems/initial-conditions/starts';
import type { Problem } from '../../problems/problem';
import { rememberedProblem, stretchFrom, stretchRows, stretchStarts } from '../measured';

export function seriesProblem(dataset: Dataset): Problem {
  const { names, training, test, record } = dataset;
  const [set] = training;
  const seen = { ...seenIn(set, names.length), columns: test.withHistory?.columns };
  const remembered = rememberedProblem(names, seen, set.firstRows.length);
  const rows = stretchRows(test);
  return {
    ...remembered,
    starts: stretchStarts(test),
    scenario(text) {
      const choice = readStart(text);
      if (choice.kind !== 'named') return remembered.scenario(text);
      if (rows.length === 0) {
        // With nothing held out, the forecast goes on from the last row.
        const segment = record!.training.at(-1)!;
        const origin = { segment, row: segment.times.length - 1 };
        return {
          ...remembered.scenario(text),
          start: Float64Array.from(rowOf(set, set.lags.length - 1)),
          origin,
        };
      }
      const origin = record!.heldOut[choice.number - 1];
      return { ...stretchFrom(test, numbered(rows, choice.number), remembered.bounds), origin };
    },
    data: { bytes: 0, pieces: [], assemble: () => dataset },
  };
}
