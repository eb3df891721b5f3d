import { measuredDataset } from '../data/measured';
import type { Measurements } from '../data/measurements';
import { systemOf } from '../data/simulated';
import type { MemoryLimits } from '../engines/engine';
import type { Experiment } from '../experiment/experiment';
import { checkMemory } from '../training/budget';

/** Refuses a batch of experiments if any would not fit in memory, before anything is simulated. */
export function checkAllFit(
  experiments: Experiment[],
  limits: MemoryLimits,
  measurements?: Measurements,
): void {
  for (const experiment of experiments) {
    if (experiment.system === 'data' && measurements) {
      const { dimension, training } = measuredDataset(experiment, measurements);
      checkMemory(experiment, dimension, limits, training[0].firstRows.length);
    } else checkMemory(experiment, systemOf(experiment).dimension, limits);
  }
}
