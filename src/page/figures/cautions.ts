import { METHOD_TITLES } from '../../methods';
import { formatPercent } from '../../numerics/format-figure';
import type { Scenario } from '../../problems/scenario';
import type { Forecast } from '../../scoring/forecast';
import type { Standing } from '../state/hooks';
import type { ByLoss } from '../state/run-state';

/** A start stands out if the best model's error from it is this many times its usual one, and visible. */
const OUTLYING = { factor: 5, error: 0.05 };

/** A field may keep within the values that training saw, and still have a shape that it never did. */
function outlyingStart(here: Standing[], usual: Standing[]): string[] {
  const [best] = usual.filter(({ error }) => error < Infinity).sort((a, b) => a.error - b.error);
  const error = here.find(({ loss }) => loss === best?.loss)?.error ?? 0;
  if (error < OUTLYING.error || error < OUTLYING.factor * best.error) return [];
  const outcome = error < Infinity ? `is ${formatPercent(error)} off` : 'blows up';
  return [
    `This start is probably unlike the training data: ${METHOD_TITLES[best.loss]} ${outcome} from it, and ${formatPercent(best.error)} off over the test starts.`,
  ];
}

/** Only one run's warnings are shown. `here` holds the errors from this start, and `usual` holds Ē. */
export function cautionsOn(
  { outlook }: Scenario,
  forecasts: ByLoss<Forecast>[],
  here: Standing[],
  usual: Standing[],
): string[] {
  const stray = forecasts.findLast(({ value }) => value.warnings.length > 0);
  return [
    ...outlyingStart(here, usual),
    ...(stray ? [`${METHOD_TITLES[stray.loss]}: ${stray.value.warnings.join(' ')}`] : []),
    ...(outlook?.warnings ?? []),
  ];
}
