import { sampleField } from './sample-field';
import { sampleTable } from './sample-table';
import { asTable, driven, partlyMeasured } from './samples';

/** Simulated measurements to try the product on, each as CSV. */
export const SAMPLES = {
  pendulum: sampleTable,
  'partly-measured': (): string => asTable(partlyMeasured()),
  wave: sampleField,
  driven: (): string => asTable(driven()),
};

export type SampleName = keyof typeof SAMPLES;
