import type { Analysis } from './analysis';
import { errorBound, spreadBound } from './bounds';
import { errorMap, residualMap } from './maps';
import { partitions } from './partitions';
import { bifurcations } from './qualitative/bifurcations';
import { cycles } from './qualitative/cycles';
import { diagram } from './qualitative/diagram';
import { equilibria } from './qualitative/equilibria';
import { linearisation } from './qualitative/linearisation';
import { lyapunov, lyapunovTime } from './qualitative/lyapunov';
import { response } from './qualitative/response';
import { vectorField } from './qualitative/vector-field';

/** Every analysis, by its key in `analyse --json`. To add one, add it here. */
export const ANALYSES = {
  ...{ partitions, residualMap, errorMap, errorBound, spreadBound },
  ...{ vectorField, equilibria, cycles, lyapunov, lyapunovTime, bifurcations, diagram },
  ...{ linear: linearisation, response },
};

export type AnalysisName = keyof typeof ANALYSES;

export const ANALYSIS_NAMES = Object.keys(ANALYSES) as AnalysisName[];

/** The value of each analysis that suits. */
export type Analyses = {
  [Name in AnalysisName]?: Awaited<ReturnType<(typeof ANALYSES)[Name]['run']>>;
};

export function analysisNamed(name: AnalysisName): Analysis<unknown> {
  return ANALYSES[name];
}
