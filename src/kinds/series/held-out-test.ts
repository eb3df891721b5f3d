import type { Dataset } from '../../data/dataset';
import { type ForecastOrigin, stepsAfter } from '../../data/forecast-origin';
import { noiseOf, warmed } from '../../data/record';
import type { Dynamics } from '../../dynamics/dynamics';
import { quote } from '../../numerics/input-error';
import { changeOf, message, type Message } from '../../numerics/message';
import { sum } from '../../numerics/statistics';
import type { ErrorOver, HeldOutTest } from '../../scoring/held-out-test';
import type { RunSettings } from '../run-settings';
import { dependentInputs } from './feedback';
import { forecastResiduals, nrmseOf, originsOf, spanOf } from './forecast-errors';
import { inputOffer, logOffer } from './offers';

const STARTS = 32;

function remarksOn({ names, record, test }: Dataset): Message[] {
  const { profiles, columns } = record!;
  const angles = columns.angles.map(({ column }) =>
    test.withHistory
      ? `Column ${quote(names[column])} wraps round like an angle, so it is learned on the circle.`
      : message`Column ${quote(names[column])} wraps round like an angle. To learn it on the circle, ${changeOf('recipe', 'auto')}.`,
  );
  const outliers = profiles.flatMap(({ spikes: [training, heldOut] }, k) => {
    if (training + heldOut === 0) return [];
    const fate = test.withHistory ? 'were left out' : 'were learned as they stand';
    return `Column ${quote(names[k])} has outliers, lone values far from both neighbours: ${training} in the training rows, which ${fate}, and ${heldOut} in the held-out rows, which count against the forecast. If they are faults, empty those cells.`;
  });
  return [...angles, ...outliers];
}

/** Offers a log scale, unless one is set or the states are delay coordinates of one column. */
function logAdvice(
  { record, names }: Dataset,
  settings: Pick<RunSettings, 'log' | 'delays'>,
): Message[] {
  const offer = !settings.log && settings.delays === 1 && logOffer(record!, names);
  return offer ? [offer.advice] : [];
}

/** For measured states, whose forecasts may read the rows before their start. */
export function seriesTest(dataset: Dataset, settings: RunSettings): HeldOutTest {
  const record = dataset.record!;
  const { training, heldOut, profiles, period, warmUp, columns } = record;
  const { steps: span, starts } = spanOf(heldOut, period, STARTS);
  const seen = warmed(originsOf(training), warmUp);
  const hasMemory = dataset.test.withHistory !== undefined;
  async function errorOf(dynamics: Dynamics, origins: ForecastOrigin[]): Promise<ErrorOver> {
    const residuals = await forecastResiduals(dynamics, origins, span, columns.angles);
    return (steps) => nrmseOf(residuals, record, steps);
  }
  return {
    span,
    trainingRows: sum(training.map(({ times }) => times.length)),
    heldOutRows: sum(heldOut.map(stepsAfter)),
    noise: noiseOf(record),
    mean: profiles.map(({ centre }) => centre),
    onHeldOut: (dynamics) => errorOf(dynamics, starts),
    onTraining: (dynamics) => errorOf(dynamics, spanOf(seen, period, STARTS).starts),
    missingInput: (hasFailed) => inputOffer(record, dataset.names, hasFailed)?.advice,
    remarks: [
      ...dependentInputs(record, dataset.names),
      ...remarksOn(dataset),
      ...logAdvice(dataset, settings),
    ],
    remedy: hasMemory
      ? message`The model does not follow all of the motion. To try harder, ${changeOf('effort', 'high')}; if something else drives the system, record it as an input.`
      : message`This recipe takes each row for a whole, clean state. For noise and hidden states, ${changeOf('recipe', 'auto')}.`,
    isRemedyUrgent: !hasMemory,
  };
}
