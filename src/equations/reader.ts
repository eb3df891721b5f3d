import { spectralSolver } from '../numerics/pde/spectral/solver';
import { isPde, parseEquations, withConstant } from './parse-equations';
import { parseShape } from './parse-initial-condition';
import { provideEquationReader } from './reader-on-demand';
import { suggestSettings } from './suggestions/suggest-settings';
import { systemTex } from './tex';
import { timeDependence } from './compile/time-dependence';

/** Importing this file makes these available to settings and links; see reader-on-demand.ts. */
const reader = {
  parseEquations,
  isPde,
  withConstant,
  spectralSolver,
  parseShape,
  suggestSettings,
  systemTex,
  timeDependence,
};
provideEquationReader(reader);

export type EquationReader = typeof reader;
export { equationReader, hasEquationReader } from './reader-on-demand';
