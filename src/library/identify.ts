import type { EquationSummary } from '../experiment/equation-summary';
import { datasetOf } from '../kinds';
import { DISCOVERY_METHOD, FIT_METHOD, type MethodName } from '../methods';
import { type ResidualTable, residualTable } from '../models/residuals';
import { InputError } from '../numerics/input-error';
import type { Settings } from './settings';
import { type Run, type TrainOptions, trainWith } from './train';

/** The keys of `fit --json`, and the model. */
export interface Fit extends Omit<Run, keyof EquationSummary>, EquationSummary {
  /** The fitted rows. A field has none. */
  residuals?: ResidualTable;
}

/** The keys of `discover --json`, and the model. */
export type Discovery = Fit & Required<Pick<EquationSummary, 'terms' | 'alternatives'>>;

async function identify(
  method: MethodName,
  given: Settings | string,
  options: TrainOptions,
): Promise<Fit> {
  const settings = typeof given === 'string' ? { link: given } : given;
  if (!settings?.link && settings?.data === undefined)
    throw new InputError('Give the measurements as `data`.');
  const [run] = await trainWith(
    { ...settings, method, holdOut: settings.holdOut ?? (settings.link ? undefined : 0) },
    options,
    (run, { model }, measurements) => ({
      ...run,
      residuals: residualTable(model, datasetOf(model.experiment, measurements)),
    }),
  );
  return run as Fit;
}

/** Fits the constants of `equations` to `data`. Nothing is held out unless `holdOut` says so. */
export async function fit(settings: Settings | string, options: TrainOptions = {}): Promise<Fit> {
  if (typeof settings === 'object' && !settings?.link && !settings?.equations)
    throw new InputError('Give the equations to fit as `equations`.');
  return identify(FIT_METHOD, settings, options);
}

/** Finds equations for `data`. Nothing is held out unless `holdOut` says so. */
export function discover(
  settings: Settings | string,
  options: TrainOptions = {},
): Promise<Discovery> {
  return identify(DISCOVERY_METHOD, settings, options) as Promise<Discovery>;
}
