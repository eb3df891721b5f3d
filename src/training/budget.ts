import type { MemoryLimits } from '../engines/engine';
import { countWeights, sizeOf } from '../engines/graph';
import { memoryToDifferentiate } from '../engines/memory';
import { findConflict } from '../experiment/constraints';
import { type Experiment, hasLongModel, isOnGrid } from '../experiment/experiment';
import { nameOf } from '../experiment/settings';
import { buildNetwork } from '../networks/network';
import { InputError } from '../numerics/input-error';
import { evidenceInputs } from './feed';
import { LOSS_FORMULAS } from './losses';

/** Each worker holds a copy of the data. */
const DATA_BYTES = 2 ** 30;
/** The weights, their gradient, their step, two moments and the copies that are kept. */
const COPIES_OF_WEIGHTS = 8;

interface Need {
  what: string;
  bytes: number;
  limit: number;
}

function dataBytes(e: Experiment, dimension: number, bursts: number): number {
  const tuples =
    e.tuples === 'fixed' && e.loss.includes('gdsg') ? bursts * e.q * (4 * dimension + 16) : 0;
  if (e.system === 'data') return tuples;
  const runs = Math.ceil((bursts + (hasLongModel(e) ? e.longBursts : 0)) / (e.snapshots - 2));
  const rows = runs * e.snapshots + e.testRuns * (e.horizon + 1);
  return tuples + rows * (dimension * (isOnGrid(e) ? 4 : 8) + 8);
}

function firstExcess(
  e: Experiment,
  dimension: number,
  limits: MemoryLimits,
  bursts: number,
): Need | undefined {
  const network = buildNetwork(e, dimension);
  const batch = Math.min(e.batch, bursts);
  const evidence = evidenceInputs(network, batch, batch * e.q);
  const weights = 4 * countWeights(network.parameters);
  const largestMatrix = 4 * Math.max(...network.parameters.map(sizeOf));
  const needs = e.loss.flatMap((loss): Need[] => {
    const step = memoryToDifferentiate(LOSS_FORMULAS[loss](network.operator, e.metric, evidence));
    const total = step.totalBytes + COPIES_OF_WEIGHTS * weights;
    return [
      { what: 'A training step', bytes: total, limit: limits.totalBytes },
      {
        what: 'The largest buffer',
        bytes: Math.max(step.bufferBytes, largestMatrix, weights),
        limit: limits.bufferBytes,
      },
    ];
  });
  needs.push({ what: 'The data', bytes: dataBytes(e, dimension, bursts), limit: DATA_BYTES });
  return needs.find(({ bytes, limit }) => bytes > limit);
}

const SHRINKABLE = ['batch', 'q', 'bursts', 'horizon', 'testRuns', 'width', 'grid'] as const;

function halved(e: Experiment, key: (typeof SHRINKABLE)[number]): Experiment | undefined {
  const smaller = { ...e, [key]: Math.floor(e[key] / 2) };
  return smaller[key] >= (key === 'grid' ? 16 : 1) && !findConflict(smaller) ? smaller : undefined;
}

function remedy(experiment: Experiment, fits: (smaller: Experiment) => boolean): string {
  const single = SHRINKABLE.flatMap((key) => {
    let smaller = halved(experiment, key);
    while (smaller && !fits(smaller)) smaller = halved(smaller, key);
    return smaller ? `${nameOf(key)} ${smaller[key]}` : [];
  });
  if (single.length > 0) return single.join(', or with ');
  let smaller = experiment;
  for (let round = 0; round < 32 && !fits(smaller); round++) {
    for (const key of SHRINKABLE) smaller = halved(smaller, key) ?? smaller;
  }
  const changed = SHRINKABLE.filter((key) => smaller[key] !== experiment[key]);
  return changed.map((key) => `${nameOf(key)} ${smaller[key]}`).join(' and ');
}

function inWords(bytes: number): string {
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/**
 * Refuses an experiment that would not fit, with the estimate and sizes that would. It allocates
 * nothing large, so call it before making data. `measuredBursts` counts a data file's bursts.
 */
export function checkMemory(
  experiment: Experiment,
  dimension: number,
  limits: MemoryLimits,
  measuredBursts = 1,
): void {
  const excessOf = (e: Experiment): Need | undefined => {
    const shrink = e.grid / experiment.grid;
    const nodes = dimension * (dimension === experiment.grid ? shrink : shrink * shrink);
    return firstExcess(
      e,
      isOnGrid(e) ? nodes : dimension,
      limits,
      e.system === 'data' ? measuredBursts : e.bursts,
    );
  };
  const excess = excessOf(experiment);
  if (!excess) return;
  throw new InputError(
    `${excess.what} would need about ${inWords(excess.bytes)} of memory, and the limit here is ${inWords(excess.limit)}. ` +
      `It would fit with ${remedy(experiment, (smaller) => !excessOf(smaller))}.`,
  );
}
