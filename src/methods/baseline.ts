import { burstEstimator } from '../training/bursts/estimator';
import { DATA_FIT_TEX, dataLoss } from '../training/bursts/losses';
import { windowEstimator } from '../training/windows/estimator';
import { rolloutLoss } from '../training/windows/losses';
import type { Method } from './method';

export const baseline: Method = {
  title: 'Baseline',
  gist: 'fits each measured step',
  help: 'Baseline only fits each measured step: N is the network, and ℓ the distance between two states.',
  tex: `L_{\\text{Baseline}} = ${DATA_FIT_TEX}`,
  line: { light: '#dd6b10', dark: '#f59a4a', dashes: [1.2, 1.4] },
  isNetwork: true,
  create: (setup) => burstEstimator(setup, dataLoss),
  onWindows: (setup, windows) => windowEstimator(setup, windows, rolloutLoss),
  describeChecks: () => 'The Baseline sees only the measured hops.',
};
