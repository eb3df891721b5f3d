import type { Dataset } from '../../data/dataset';
import { hasDrivingInput } from '../../data/space';
import { REFERENCE_METHOD } from '../../methods';
import { Recent } from '../../numerics/recent';
import type { RunSettings } from '../run-settings';
import { rankOrders } from './orders';
import { LINEAR_STEPS, type SeriesChoices } from './presets';
import { type Change, driftChanges, improve, longRollout, SHORT_ROLLOUT } from './changes';
import type { Tried, Validation } from './validation';

export interface LinearFinding extends Tried {
  /** Whether the rows allow for hidden states at all. */
  hasMemory: boolean;
  /** The sizes that regressions could not rule out, the best first. */
  orders: Pick<SeriesChoices, 'hidden' | 'history'>[];
}

/** The settings that a linear model's trials read, beside those that they choose. */
// prettier-ignore
const READ = [
  'effort', 'log', 'rate', 'batch', 'metric', 'optimiser', 'schedule', 'block', 'blocks', 'sharedWeights', 'normalise',
] as const;

/** An order whose score is this far behind on all the rows could win a trial only by luck. */
const FAR_BEHIND = 0.7;

/** Findings are cached, since every verdict needs the linear model again. */
const findings = new Recent<LinearFinding>(4);

/** Regressions rank the orders, and trials then decide among the best. It yields before each trial. */
export async function* findLinear(
  settings: RunSettings,
  open: string[],
  dataset: Dataset,
  base: SeriesChoices,
  validation: Validation,
): AsyncGenerator<void, LinearFinding> {
  const record = dataset.record!;
  const { effort } = settings;
  const key = JSON.stringify([
    [
      { ...base, steps: 0 },
      open.filter((name) => name !== 'steps'),
      READ.map((name) => settings[name]),
    ],
    [record.profiles, record.columns],
  ]);
  const known = findings.peek(key);
  if (known) return known;

  const ranked = rankOrders(settings, base, dataset, {
    ...(!open.includes('hidden') && { hidden: settings.hidden }),
    ...(!open.includes('history') && { history: settings.history }),
  });
  const orders = ranked
    .filter(({ score }) => score < ranked[0].score + FAR_BEHIND)
    .map(({ hidden, history }) => ({ hidden, history }));
  const [top] = orders;
  const attempt = (choices: SeriesChoices): Promise<Tried> =>
    validation.of(choices, { steps: LINEAR_STEPS[effort] }, REFERENCE_METHOD);
  const changes: Change[] = [
    (best) =>
      orders.find(({ hidden, history }) => hidden === best.hidden && history < best.history),
    () => orders.find(({ hidden }) => hidden < top.hidden && hidden <= Math.ceil(top.hidden / 2)),
    (best) => best.hidden === top.hidden && orders.find(({ hidden }) => hidden >= top.hidden + 2),
    ({ inputDelay, inputHold }) =>
      inputHold === 'step' ? { inputHold: 'line' } : inputDelay > 0 && { inputDelay: 0 },
    ...driftChanges(record, base, effort === 'high'),
    ({ stride }) => stride > 1 && { stride: Math.ceil(stride / 3) },
    hasDrivingInput(record.columns)
      ? (best) => effort === 'high' && longRollout(best, record)
      : ({ rollout }) => ({ rollout: Math.min(rollout, SHORT_ROLLOUT) }),
  ];
  yield;
  const best = yield* improve(
    await attempt({ ...base, ...top }),
    effort === 'quick' ? changes.slice(3) : changes,
    attempt,
  );
  return findings.get(key, () => ({
    ...best,
    orders,
    hasMemory: ranked.some(({ hidden }) => hidden > 0),
  }));
}
