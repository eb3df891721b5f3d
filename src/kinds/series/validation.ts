import type { Dataset } from '../../data/dataset';
import type { ForecastOrigin } from '../../data/forecast-origin';
import { holdOut } from '../../data/hold-out';
import { type MeasuredRecord, noiseOf, warmed } from '../../data/record';
import { hasDrivingInput } from '../../data/space';
import type { Dynamics } from '../../dynamics/dynamics';
import { exp, log } from '../../numerics/elementary';
import { mean, rootMeanSquare, sum } from '../../numerics/statistics';
import type { MethodName } from '../../methods';
import { CAP, type Choices, type Trial, type Trials, VALIDATION } from '../search';
import { forecastResiduals, nrmseOf, originsOf, spanOf } from './forecast-errors';
import type { SeriesChoices } from './presets';

const STARTS = 24;
/** A driven system is followed for three of its periods, each of at least this many rows. */
const DRIVEN_PERIOD = 40;
/** A record with fewer rows is validated on several blocks, since the error on one would be mostly chance. */
const SHORT = 250;
/** The part of a short record's end that each fold leaves out altogether. */
const CUTS = [0, 0.16, 0.32];
/** Errors below this part of the spread decide nothing. */
const NEGLIGIBLE = 0.001;
/** Chaotic runs that have diverged are about this many spreads apart. Such a forecast scores as the mean does. */
const PARTED = 1.5;

/** Some training rows to learn from, and those after them to forecast. */
interface Fold {
  dataset: Dataset;
  unseen: ForecastOrigin[];
}

function foldsOf(dataset: Dataset, cuts: number[]): Fold[] {
  const record = dataset.record!;
  const folds = cuts.flatMap((cut) => {
    const { training, heldOut } = holdOut(holdOut(record.training, cut).training, VALIDATION);
    const hasSteps = sum(training.map(({ times }) => times.length - 1)) >= (cut > 0 ? 6 : 1);
    return hasSteps && heldOut.length > 0
      ? { dataset: { ...dataset, record: { ...record, training } }, unseen: heldOut }
      : [];
  });
  return folds.length > 0 ? folds : [{ dataset, unseen: originsOf(record.training) }];
}

/**
 * The geometric mean of the errors over several horizons. Inputs keep a forecast on track, so there
 * the long ones count. Without them only the short ones tell a good model of chaos from the mean.
 */
async function errorFrom(
  dynamics: Dynamics,
  origins: ForecastOrigin[],
  record: MeasuredRecord,
): Promise<number> {
  const { period, columns } = record;
  const isDriven = hasDrivingInput(columns);

  const { steps, starts } = spanOf(
    origins,
    isDriven ? Math.max(period, DRIVEN_PERIOD) : period,
    STARTS,
  );
  const residuals = await forecastResiduals(dynamics, starts, steps, columns.angles);
  const errors = (isDriven ? [1, 1, 3] : [1, 3, 9, 27]).map((part) => {
    const error = nrmseOf(residuals, record, Math.ceil(steps / part), CAP);
    return error < 1 || isDriven ? error : Math.max(1, error / PARTED);
  });
  return exp(mean(errors.map((error) => log(NEGLIGIBLE + (Number.isNaN(error) ? CAP : error)))));
}

export interface Tried extends Trial<SeriesChoices> {
  /**
   * The root mean square of the two errors, in each fold and over them all. It is mostly the larger:
   * that on the unseen rows where a model overfits, and on the fitted ones where the unseen are at rest.
   */
  folds: number[];
  error: number;
}

/** Trains set-ups on the earlier training rows, and has them forecast the later. It remembers what it has tried. */
export class Validation {
  readonly rows: number;
  private readonly folds: Fold[];
  private readonly known = new Map<string, Tried>();

  constructor(
    private readonly trials: Trials,
    private readonly dataset: Dataset,
    isHurried = false,
  ) {
    this.rows = sum(dataset.record!.training.map(({ times }) => times.length));
    this.folds = foldsOf(
      dataset,
      this.rows < SHORT ? CUTS.slice(0, isHurried ? 2 : undefined) : [0],
    );
  }

  /** Whether all that is left is the noise from row to row. A column of noise alone would hide what the others lack. */
  isAtNoise({ error }: Tried): boolean {
    const record = this.dataset.record!;
    return (
      record.profiles.every(({ rows }) => rows < Infinity) &&
      error < 1.15 * noiseOf(record) + 2 * NEGLIGIBLE
    );
  }

  async of(wanted: SeriesChoices, changes: Choices, method?: MethodName): Promise<Tried> {
    const choices = this.trials.allowed(wanted);
    const key = JSON.stringify([Object.entries({ ...choices, ...changes }).sort(), method]);
    if (this.known.has(key)) return this.known.get(key)!;
    const pairs: number[][] = [];
    for (const { dataset, unseen } of this.folds) {
      const record = dataset.record!;
      const warmUp = Math.max(record.warmUp, choices.history + choices.inputDelay);
      const judge = async (dynamics: Dynamics): Promise<number[]> => [
        await errorFrom(dynamics, warmed(originsOf(record.training), warmUp), record),
        await errorFrom(dynamics, warmed(unseen, record.warmUp), record),
      ];
      pairs.push(await this.trials.run({ ...choices, ...changes }, dataset, judge, method));
    }
    const [fitted, unseen] = [0, 1].map((k) => mean(pairs.map((pair) => pair[k])));
    const folds = pairs.map(rootMeanSquare);
    this.known.set(key, { choices, fitted, unseen, folds, error: mean(folds) });
    return this.known.get(key)!;
  }
}
