import type { Analysis } from './analysis';
import { errorBound, spreadBound } from './bounds';
import { errorMap, residualMap } from './maps';
import { partitions } from './partitions';

/** By their keys in `analyse --json`. To add an analysis, add its line here. */
export const ANALYSES = { partitions, residualMap, errorMap, errorBound, spreadBound };

export type AnalysisName = keyof typeof ANALYSES;

export const ANALYSIS_NAMES = Object.keys(ANALYSES) as AnalysisName[];

/** The value of each analysis that suits. */
export type Analyses = {
  [Name in AnalysisName]?: Awaited<ReturnType<(typeof ANALYSES)[Name]['run']>>;
};

export function analysisNamed(name: AnalysisName): Analysis<unknown> {
  return ANALYSES[name];
}
