/* What settings and links need of typed text. They reach it through reader-on-demand.ts. */

export { mapSolver } from '../numerics/ode/iterate';
export { differenceSolver, holdEnds } from '../numerics/pde/differences/solver';
export { randomFields, typedInitialConditions } from './pde/random-fields';
export { spectralSolver } from '../numerics/pde/spectral/solver';
export { timeDependence } from './compile/time-dependence';
export { meaningKey, startKey } from './meaning';
export { isPde, parseEquations, velocityAcross, withConstant } from './parse-equations';
export { parseInitialCondition } from './parse-initial-condition';
export { parseNumber } from './parse-number';
export { suggestSettings } from './suggestions/suggest-settings';
export { systemTex } from './tex';
