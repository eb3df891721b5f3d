import '../equations/reader';
import type { Measured } from '../data/measured-fields';
import { WASM_LIMITS } from '../engines/memory';
import type { Experiment } from '../experiment/experiment';
import { checkMemory } from '../experiment/memory';
import { batchTasks } from '../jobs/batch-tasks';
import { estimate } from '../jobs/estimate';
import { expose } from '../jobs/expose';
import { datasetOf, isMeasured } from '../kinds';

const api = {
  ...batchTasks(),

  /** Refuses the sweep if any of its experiments would not fit in memory. */
  async check(experiments: Experiment[], measurements?: Measured): Promise<void> {
    for (const experiment of experiments)
      await checkMemory(experiment, WASM_LIMITS, { measurements });
  },

  async secondsFor(experiment: Experiment, measurements?: Measured): Promise<number> {
    const measured = isMeasured(experiment) ? datasetOf(experiment, measurements) : undefined;
    return (await estimate({ ...experiment, engine: 'wasm' }, measured)).seconds;
  },
};

export type SweepApi = typeof api;
expose(api);
