import type { Dataset } from '../../data/dataset';
import { hasDrivingInput } from '../../data/space';
import type { Method } from '../../methods/method';
import { significant } from '../../numerics/format-figure';
import { clamp, mean } from '../../numerics/statistics';
import { shortHopOf } from '../../training/windows/short-hops';
import type { RunSettings } from '../run-settings';
import type { Search } from '../search';
import { type Change, driftChanges, improve, longRollout, SHORT_ROLLOUT } from './changes';
import { BUDGETS, firstGuess, longestRun, ROLLOUT } from './first-guess';
import { deadRows, holdsInputs } from './input-timing';
import { findLinear, type LinearFinding } from './linear-search';
import { likeliestDelay } from './orders';
import { LINEAR_STEPS, type SeriesChoices } from './presets';
import { regressionSearch } from './regression-search';
import { type Tried, Validation } from './validation';

const NETWORK_STEPS = {
  quick: { trial: 150, whole: 1500 },
  normal: { trial: 300, whole: 3000 },
  high: { trial: 1200, whole: 30_000 },
};
/** The last trial takes this many times the steps, to see whether more training helps. */
const LONGER = 3;
const DECAY = 0.3;
/** States that move by their spread in fewer rows than this jump, and do not flow. */
const JUMPS = 1.1;
const MAP_ROLLOUT = 4;
/** With fewer rows, no trial can show that a network is more than luck. */
const FEWEST_ROWS = 30;
const USUAL_TRIALS = 12;

/** The choices that follow from the data without a trial. */
function plainChoices(settings: RunSettings, dataset: Dataset): SeriesChoices {
  const record = dataset.record!;
  const [low, high] = dataset.training[0].lagRange;
  const isMap =
    high < 1.12 * low && record.profiles.every(({ rows }) => rows < JUMPS || rows === Infinity);
  const guess = firstGuess(dataset, BUDGETS[settings.effort]);
  const shortHop = shortHopOf(dataset.training[0]);
  const longest = longestRun(record);
  const hops =
    shortHop && (1.5 * longest * mean(dataset.training[0].lags)) / shortHop + longest / 2;
  return {
    ...guess,
    // Few windows of a short run would differ, if each were nearly all of it.
    rollout:
      record.training.length > 2
        ? guess.rollout
        : clamp(Math.ceil(longest / 4), [Math.min(6, longest), guess.rollout]),
    ...(hops && guess.stride === 1 && { rollout: Math.min(ROLLOUT + 16, Math.ceil(hops)) }),
    inputHold: holdsInputs(record) ? 'step' : 'line',
    inputDelay: deadRows(record),
    ...(isMap && { evolution: 'map', history: Math.min(guess.history, 4), stride: 1 }),
  };
}

/** The ratio to the linear model's error below which a network wins. On few rows, the best of many trials is partly luck. */
function marginFor(rows: number): number {
  return rows < 100 ? 0.55 : rows < 300 ? 0.7 : 0.85;
}

/** Twice the hidden states, with history to read them from. They can stand in for a short dead time. */
function higherOrder(
  { hidden, inputDelay }: SeriesChoices,
  { orders }: LinearFinding,
): ReturnType<Change> {
  const order = orders.find((each) => each.hidden >= 2 * hidden && each.history > 2 * each.hidden);
  return hidden > 2 && order && { ...order, inputDelay: inputDelay > hidden ? inputDelay : 0 };
}

async function* findNetwork(
  settings: RunSettings,
  dataset: Dataset,
  [base, linear]: [SeriesChoices, LinearFinding],
  validation: Validation,
  choosesSteps: boolean,
): AsyncGenerator<void, SeriesChoices> {
  const record = dataset.record!;
  const { rows } = validation;
  const { whole: usual, trial } = NETWORK_STEPS[settings.effort];
  // Shorter windows take less time, and so get more steps.
  const wholeFor = ({ rollout }: SeriesChoices): number =>
    usual * clamp(Math.floor(ROLLOUT / rollout), [1, 3]);
  const steps = choosesSteps ? trial : Math.min(trial, settings.steps);
  const isThorough = settings.effort === 'high';
  const attempt = (choices: SeriesChoices): Promise<Tried> => validation.of(choices, { steps });
  // A network starts as the linear model, and a single training step keeps it so.
  const kept = { ...linear.choices, steps: 1 };
  if (
    choosesSteps &&
    (rows < FEWEST_ROWS || (validation.isAtNoise(linear) && linear.choices.hidden === 0))
  )
    return kept;

  yield;
  const rollout = base.evolution === 'map' ? Math.min(base.rollout, MAP_ROLLOUT) : base.rollout;
  const plain = await attempt({
    ...linear.choices,
    stride: base.stride,
    hidden: 0,
    history: base.history,
    rollout,
  });
  // A flow of the measured states says more than a linear model that only echoes their history.
  if (validation.isAtNoise(plain) && plain.error < 1.05 * linear.error)
    return { ...plain.choices, steps: wholeFor(plain.choices) };
  if (choosesSteps && validation.isAtNoise(linear)) return kept;

  const { hidden, history } = linear.choices;
  const sized = yield* improve(
    plain,
    [() => linear.hasMemory && { hidden: 2 }, () => hidden > 0 && { hidden, history }],
    attempt,
  );
  // If a network fits even its training rows little better, the system is taken to be linear.
  const isHopeless =
    sized.fitted > 0.9 * linear.fitted && hasDrivingInput(record.columns) && !isThorough;
  if (choosesSteps && isHopeless) return kept;
  const tuning: Change[] = [
    (best) => linear.hasMemory && best.hidden === 2 && { hidden: 4 },
    (best) => ({
      rollout: Math.min(best.rollout, best.rollout > SHORT_ROLLOUT ? SHORT_ROLLOUT : MAP_ROLLOUT),
    }),
    () => ({ decay: DECAY }),
  ];
  const thorough: Change[] = [
    (best) => best.rollout > SHORT_ROLLOUT && longRollout(best, record),
    ({ tauLags }) => ({ tauLags: significant(Math.max(1, tauLags / 3), 2) }),
    // Towards windows of about one period.
    ({ stride, rollout }) =>
      stride > 1 &&
      3 * stride * rollout < Math.min(record.period, longestRun(record) / 2) && {
        stride: 3 * stride,
      },
    ({ history }) => history > base.history && { history: base.history },
    ...driftChanges(record, base, true),
    (best) => linear.hasMemory && best.hidden > 0 && { hidden: best.hidden + 2 },
    (best) => best.hidden > 1 && { hidden: best.hidden - 1 },
    (best) => ({ decay: best.decay > 0 ? 3 * DECAY : DECAY / 5 }),
  ];
  let best = yield* improve(
    sized,
    [...(settings.effort === 'quick' ? [] : tuning), ...(isThorough ? thorough : [])],
    attempt,
  );
  // Where the linear model fits badly, its errors hide the faint modes, and its order is too low.
  if (settings.effort === 'normal' && best.error < linear.error / 2 && !validation.isAtNoise(best))
    best = yield* improve(best, [(own) => higherOrder(own, linear)], attempt);
  if (!choosesSteps) return best.choices;

  const whole = wholeFor(best.choices);
  let count = whole;
  const margin = marginFor(rows);
  const isClear = best.error < 0.7 * margin * linear.error && best.unseen < 1.5 * best.fitted;
  if (!isClear && best.error < 1.5 * linear.error) {
    yield;
    const long = await validation.of(best.choices, { steps: LONGER * steps });
    if (long.unseen > best.unseen && long.unseen > 1.3 * long.fitted) count = steps;
    else [best, count] = [long, long.unseen > 1.5 * long.fitted ? LONGER * steps : whole];
  }
  const winsEach = best.folds.every((error, fold) => error < linear.folds[fold]);
  return winsEach && best.error < margin * linear.error ? { ...best.choices, steps: count } : kept;
}

/** The best linear model is found first. A network has to beat it on rows that neither has seen. */
export function seriesSearch(
  settings: RunSettings,
  open: string[],
  dataset: Dataset,
  method: Method,
): Search {
  if (settings.linearStart === 'regression')
    return regressionSearch(settings, open, dataset, method);
  return async function* (trials) {
    const validation = new Validation(trials, dataset);
    const plain = trials.allowed(plainChoices(settings, dataset));
    const base = open.includes('inputDelay')
      ? { ...plain, inputDelay: likeliestDelay(settings, plain, dataset) }
      : plain;
    async function* search(): AsyncGenerator<void, SeriesChoices> {
      const linear = yield* findLinear(settings, open, dataset, base, validation);
      if (!method.isNetwork) return { ...linear.choices, steps: LINEAR_STEPS[settings.effort] };
      return yield* findNetwork(
        settings,
        dataset,
        [base, linear],
        validation,
        open.includes('steps'),
      );
    }
    for (let done = 0, work = search(); ; done++) {
      yield Math.min(0.95, done / USUAL_TRIALS);
      const next = await work.next();
      if (next.done) return next.value;
    }
  };
}
