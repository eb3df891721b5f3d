import { type Dataset, spansDecades } from '../data/dataset';
import { channelRanges } from '../data/space';
import { REFERENCE_METHOD } from '../methods';
import { formatPercent } from '../numerics/format-figure';
import { quote } from '../numerics/input-error';
import { changeOf, message, type Message } from '../numerics/message';
import type { HeldOutTest } from './held-out-test';
import {
  type Climate,
  type Comparison,
  FEWEST_HELD_OUT,
  keepsClimate,
  LEVEL,
  type Verdict,
} from './verdict';

/** What is known of a run once it has been scored. */
export interface Findings extends Comparison {
  verdict: Verdict;
  dataset: Dataset;
  test: HeldOutTest;
  /** The lesser error of "no change" and of the training mean. */
  trivial: number;
  /** The same model's error on the rows that it was trained on. */
  trainingNrmse: number;
  /** The most rows ahead over which it is good; 0 if there are none. */
  goodFor: number;
  isLinear: boolean;
  isDriven: boolean;
  /** The errors one row ahead. */
  oneStep: Comparison;
  chaos?: Climate;
  /** Whether σ is large. */
  isErratic: boolean;
  sigma: number;
}

type Rule = (findings: Findings) => Message | false | undefined;

const FEW_ROWS = 100;
/** A model whose training error is below this has fitted its training rows. */
const FOLLOWED = 0.3;
/** An error of this many spreads is no forecast any more. */
const BLOWN_UP = 10;

function rows(count: number): string {
  return `${count} ${count === 1 ? 'row' : 'rows'}`;
}

const blewUp: Rule = ({ nrmse }) =>
  !(nrmse < BLOWN_UP) &&
  message`The forecast blew up: it left the states that training saw, where the model knows nothing. Add runs that cover more states, or use the linear model (${changeOf('loss', REFERENCE_METHOD)}).`;

const logarithmicTimes: Rule = ({ dataset }) =>
  spansDecades(dataset.training[0]) &&
  message`The times are logarithmic: the lags span decades, and the held-out ones are longer than any that training saw. Add runs from other starts, so that whole runs are held out, or ${changeOf('holdOut', '0')} to learn from every row.`;

const fewRows: Rule = ({ test: { trainingRows, heldOutRows } }) =>
  (trainingRows < FEW_ROWS || heldOutRows < FEWEST_HELD_OUT) &&
  `There are too few rows: ${trainingRows} to learn from and ${heldOutRows} to test on. A few hundred, over several periods or runs, are usually needed.`;

const missingInput: Rule = ({ test, verdict }) => test.missingInput?.(verdict !== 'good');

const atRest: Rule = ({ noChangeNrmse, nrmse, test }) =>
  noChangeNrmse < 0.1 + 1.6 * Math.min(test.noise, 0.3) &&
  nrmse < BLOWN_UP &&
  message`The held-out rows hardly move, so "no change" is hard to beat and they say little of the model. Add a run from another start, or hold out more (${changeOf('holdOut', '0.5')}).`;

/** Whether the motion looks driven by process noise: small unpredictable steps that add up. */
function isNoiseDriven({ oneStep, nrmse, test, chaos, isDriven }: Findings): boolean {
  const isRough = oneStep.nrmse < 4 * test.noise && oneStep.nrmse > 0.7 * oneStep.linearNrmse;
  return !chaos && !isDriven && isRough && oneStep.nrmse < 0.7 && nrmse > 1.4 * oneStep.nrmse;
}

const noiseDriven: Rule = (findings) =>
  isNoiseDriven(findings) &&
  `The motion seems to be driven by noise: each row is ${formatPercent(findings.oneStep.nrmse)} of the spread from what its past foretells, and those kicks add up. No model can follow it far, so go by the interval. If the kicks can be measured, record them as an input.`;

const chaotic: Rule = ({ chaos, goodFor }) => {
  if (!chaos) return false;
  const climate = keepsClimate(chaos)
    ? `A long run of the model keeps the data’s spectrum, and ${formatPercent(chaos.spread)} of its spread.`
    : `But a long run of the model has ${formatPercent(chaos.spread)} of the data’s spread${chaos.spectrum < 0.15 ? '' : ' and another spectrum'}, so do not trust its statistics.`;
  return `The motion is chaotic: any error grows, so the forecast is good for about ${rows(goodFor)} ahead, and is judged on those. ${climate}`;
};

const erratic: Rule = ({ isErratic, sigma }) =>
  isErratic &&
  `The forecast depends on how time is cut into steps: σ is ${formatPercent(sigma)}. The model may have learned the lags of this file and not its dynamics, so trust it only at those lags.`;

const unpredictable: Rule = (findings) => {
  const { test, goodFor, trainingNrmse, nrmse, linearNrmse, trivial, oneStep } = findings;
  // A map's jumps look like noise until a model foretells them.
  if (oneStep.nrmse < 0.7 * test.noise || isNoiseDriven(findings)) return false;
  if (test.noise > 0.9)
    return 'Nothing here is predictable: from one row to the next the values are like white noise. Sample faster, or check the columns.';
  if (test.noise > 0.25)
    return `About ${formatPercent(test.noise)} of the spread is noise from row to row, which no model can forecast. Average repeated measurements, or sample faster.`;
  return (
    goodFor === 0 &&
    trainingNrmse >= FOLLOWED &&
    !(Math.min(nrmse, linearNrmse) < 0.9 * trivial) &&
    'Little here is predictable from its own past: no model beats a constant. If something else drives the system, record it as an input.'
  );
};

const newGround: Rule = ({ dataset: { names, dimension, training, test } }) => {
  const [seen, met] = [training[0], test].map(({ states }) =>
    channelRanges(states, names.length, dimension),
  );
  const strayed = names.find((_, k) => {
    const [[low, high], [least, most]] = [seen[k], met[k]];
    return Math.max(low - least, most - high) > 0.2 * (high - low);
  });
  return (
    strayed !== undefined &&
    `In the held-out rows ${quote(strayed)} goes well beyond the values that training saw. Add rows that cover them.`
  );
};

const shortSighted: Rule = ({ goodFor, chaos, verdict, isErratic }) =>
  goodFor > 0 &&
  !chaos &&
  !(isErratic && verdict === 'weak') &&
  `The forecast is good for about ${rows(goodFor)} ahead and then drifts off, as it must under chaos or unmeasured disturbances. Forecast no further than that.`;

const overfitted: Rule = ({ nrmse, trainingNrmse }) =>
  trainingNrmse < Math.min(FOLLOWED, nrmse / 2) &&
  `The model is off its training rows by only ${formatPercent(trainingNrmse)}, so it has learned their accidents, or the held-out rows obey other rules. More rows would help; so would a column for whatever differs.`;

/** The likeliest first. */
const CAUSES = [
  blewUp,
  logarithmicTimes,
  fewRows,
  missingInput,
  erratic,
  atRest,
  noiseDriven,
  unpredictable,
  newGround,
  shortSighted,
  overfitted,
];
const MOST_CAUSES = 3;

const linearWins: Rule = ({ nrmse, linearNrmse, trivial, isLinear }) =>
  !isLinear &&
  linearNrmse < 0.9 * trivial &&
  !(nrmse <= LEVEL * linearNrmse) &&
  message`A linear model forecasts these rows better, with an error of ${formatPercent(linearNrmse)}. To use it, ${changeOf('loss', REFERENCE_METHOD)}.`;

/** The likely causes of a verdict short of good, each with its remedy. */
export function adviceOn(findings: Findings): Message[] {
  const said = (rules: Rule[]): Message[] =>
    rules.map((rule) => rule(findings)).filter((advice) => !!advice) as Message[];
  // An input can be forecast well while it stands still, and is an input nonetheless.
  const causes = said(findings.verdict === 'good' ? [missingInput] : CAUSES).slice(0, MOST_CAUSES);
  const isUnexplained =
    findings.verdict !== 'good' && (causes.length === 0 || findings.test.isRemedyUrgent);
  return [
    ...said([chaotic]),
    ...causes,
    ...(isUnexplained ? [findings.test.remedy] : []),
    ...said([linearWins]),
  ];
}
