import { cos, sin } from '../../numerics/elementary';
import { mean } from '../../numerics/statistics';
import { knownValues, type Observations } from '../observations';

const MOST_TRIED = 600;
const PEAKS = 3;

/**
 * The angular frequencies of the highest peaks in the first column's periodogram. A fit finds a
 * force's frequency only from within a fraction of a turn over the whole run.
 */
export function strongestFrequencies({
  runs: [
    {
      times,
      values: [values],
    },
  ],
  span,
}: Observations): number[] {
  const centre = mean(knownValues([values]));
  const frequencies = Array.from(
    { length: Math.min(MOST_TRIED, 2 * times.length) },
    (_, k) => ((k + 1) * Math.PI) / (2 * span),
  );
  const powers = frequencies.map((frequency) => {
    let [real, imaginary] = [0, 0];
    times.forEach((time, row) => {
      real += (values[row] - centre || 0) * cos(frequency * (time - times[0]));
      imaginary += (values[row] - centre || 0) * sin(frequency * (time - times[0]));
    });
    return real * real + imaginary * imaginary;
  });
  return [...powers.keys()]
    .filter((k) => powers[k] === Math.max(...powers.slice(Math.max(0, k - 8), k + 9)))
    .sort((a, b) => powers[b] - powers[a])
    .slice(0, PEAKS)
    .map((k) => frequencies[k]);
}
