import type { Alternative, Estimate, Identification } from '../identification/identification';
import type { TrainedModel } from '../kinds/run-settings';

/** What a line of JSON adds for fitted or found equations. */
export interface EquationSummary {
  /** The equations with their fitted values, as `--equations` reads them. */
  equations: string;
  /** Over the rows that were fitted, in the columns' own units. */
  rmse: number | null;
  constants: Record<string, Estimate>;
  correlations: Record<string, Record<string, number | null>>;
  /** Only for found equations. */
  terms?: number;
  alternatives?: Alternative[];
}

export function identificationOf(model?: TrainedModel): Identification | undefined {
  return model?.stages[0].identification;
}

export function summariseEquations({
  equations,
  rmse,
  constants,
  correlations,
  terms,
  alternatives,
}: Identification): EquationSummary {
  const byName = <T>(valueOf: (k: number) => T): Record<string, T> =>
    Object.fromEntries(constants.map(({ name }, k) => [name, valueOf(k)]));
  return {
    equations,
    rmse: Number.isFinite(rmse) ? rmse : null,
    constants: byName((k) => {
      const { value, error, low, high } = constants[k];
      return { value, error, low, high };
    }),
    correlations: byName((j) => byName((k) => correlations[j][k])),
    ...(alternatives && { terms, alternatives }),
  };
}
