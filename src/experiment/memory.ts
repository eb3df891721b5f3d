import type { Limits } from '../engines/engine';
import type { Need } from '../engines/needs';
import { estimatorOf, problemOf, sidesOf } from '../kinds';
import type { AtHand } from '../kinds/kind';
import { InputError } from '../numerics/input-error';
import { joined, type Message, message, named } from '../numerics/message';
import { sum } from '../numerics/statistics';
import { OPTIMISERS } from '../optimisers';
import type { Estimator } from '../training/estimator';
import { withStandIns } from './choices';
import type { Experiment } from './experiment';
import { findConflict } from './settings/constraints';
import { SETTINGS } from './settings/table';

/** The limit on the data's size. Each worker holds a copy. */
const DATA_BYTES = 2 ** 30;
/** The limit on a step, which cannot be interrupted: a few seconds of one core. */
const STEP_FLOPS = 5e10;

interface Excess extends Need {
  limit: number;
}

function firstExcess(needs: Need[], limits: Limits): Excess | undefined {
  const all = { ...limits, dataBytes: DATA_BYTES, stepFlops: STEP_FLOPS };
  return needs
    .map((need) => ({
      ...need,
      amount: (limits.takesSlices && need.sliced) || need.amount,
      limit: all[need.against],
    }))
    .find(({ amount, limit }) => amount > limit);
}

async function needsOf(estimators: Estimator[]): Promise<Need[]> {
  return (await Promise.all(estimators.map((estimator) => estimator.needs()))).flat();
}

/** Whether the runs of a race fit, each alone and all at once. */
export async function fitsSideBySide(estimators: Estimator[], limits: Limits): Promise<boolean> {
  const needs = await needsOf(estimators);
  const taken = needs
    .filter(({ against }) => against === 'totalBytes')
    .map(({ amount }) => Math.min(amount, limits.totalBytes));
  return !firstExcess(needs, limits) && sum(taken) <= (limits.sharedBytes ?? Infinity);
}

// prettier-ignore
const SHRINKABLE = ['batch', 'q', 'bursts', 'horizon', 'testRuns', 'width', 'grid', 'trainingGrid'] as const;

function halved(e: Experiment, key: (typeof SHRINKABLE)[number]): Experiment | undefined {
  if (SETTINGS[key].applies?.(e) === false) return undefined;
  // A training grid of 0 is the whole grid.
  const smaller = { ...e, [key]: Math.floor((e[key] || Math.max(...sidesOf(e))) / 2) };
  const least = key === 'grid' || key === 'trainingGrid' ? 16 : 1;
  return smaller[key] >= least && !findConflict(smaller) ? smaller : undefined;
}

function sizeOf(e: Experiment, key: (typeof SHRINKABLE)[number]): Message {
  return message`${named(key)} ${e[key]}`;
}

async function remedy(
  experiment: Experiment,
  fits: (smaller: Experiment) => Promise<boolean>,
): Promise<Message> {
  const single: Message[] = [];
  for (const key of SHRINKABLE) {
    let smaller = halved(experiment, key);
    while (smaller && !(await fits(smaller))) smaller = halved(smaller, key);
    if (smaller) single.push(sizeOf(smaller, key));
  }
  if (single.length > 0) return joined(single, ', or with ');
  let smaller = experiment;
  for (let round = 0; round < 32 && !(await fits(smaller)); round++) {
    for (const key of SHRINKABLE) smaller = halved(smaller, key) ?? smaller;
  }
  const changed = SHRINKABLE.filter((key) => smaller[key] !== experiment[key]);
  return joined(
    changed.map((key) => sizeOf(smaller, key)),
    ' and ',
  );
}

function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/**
 * Refuses an experiment that would not fit, with the estimate and sizes that would. It allocates
 * nothing large, so call it before making data.
 */
export async function checkMemory(
  experiment: Experiment,
  limits: Limits,
  atHand?: AtHand,
): Promise<void> {
  const problem = problemOf(experiment, atHand);
  // Only simulated data changes with the settings.
  const excessOf = async (e: Experiment): Promise<Excess | undefined> => {
    const learned = problem.truth ? problemOf(e) : problem;
    return firstExcess(
      await needsOf(e.loss.map((loss) => estimatorOf(withStandIns(e), loss, learned))),
      limits,
    );
  };
  const excess = await excessOf(experiment);
  if (!excess) return;
  const smaller = await remedy(experiment, async (candidate) => !(await excessOf(candidate)));
  if (excess.against === 'stepFlops') {
    throw new InputError(
      message`This problem is too large for ${OPTIMISERS[experiment.optimiser].title}: ${excess.what}. Use ${smaller}, or the fast recipe.`,
    );
  }
  throw new InputError(
    message`${excess.what} would need about ${formatBytes(excess.amount)} of memory, and the limit here is ${formatBytes(excess.limit)}. It would fit with ${smaller}.`,
  );
}
