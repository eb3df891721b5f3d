import { lazy } from '../kit/lazy';

/** Only measurements need these controls. */
export const WhatIf = lazy('The forecast’s controls', () => import('./WhatIfControls')).component(
  'WhatIfControls',
);
