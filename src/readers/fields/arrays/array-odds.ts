import { MAX_STATES } from '../../../data/measurements';
import { lengthOn, longAxes } from '../../arrays/axes';
import { chooseArrays } from '../../arrays/choose-arrays';
import { contentsOf, firstOf } from '../../arrays/variables';
import { sizeOf, type Stored } from '../../formats/stored';
import { attempt, type ReadOptions } from '../../options';
import { isEven } from '../positions';
import { FEWEST_GUESSED, FEWEST_SMOOTH, type Proposal } from '../proposal';
import { type ArrayGrid, spacingIn } from './array-grid';
import { gridAxes } from './field-axes';

/** A file that can be read as separate states is read so, unless it is clearly a field. */
export function oddsOf(root: Stored, options: ReadOptions, grid: ArrayGrid): Proposal['odds'] {
  const { arrays, main, array, axes, placed, textures } = grid;
  const sides = gridAxes(axes).map((axis) => array.shape[axis]);
  const { time, lags } = grid.timing;
  const isDue = main.name === 'trajectories';
  const isPlaced = placed.every((coordinate) => coordinate?.name);
  const isSmooth = gridAxes(axes).every((axis) => textures[axis].isSmooth);
  const isMapped =
    isPlaced &&
    placed.every((line) => line!.values.length >= FEWEST_GUESSED && isEven(line!.values)) &&
    (time ?? lags ?? isDue);
  const isSpaced = isSmooth && (time ?? lags) && spacingIn(grid.contents, 'dx');
  if (isMapped || isSpaced || (isDue && array.shape.length > 3)) return 'likely';

  const choice = attempt(() => chooseArrays(contentsOf(root, options.layout !== 'plain'), options));
  const isOther = choice?.main.name !== main.name;
  const states = choice && !isOther ? lengthOn(firstOf(choice.main), choice.axes.state) : 0;
  const hasNoSeries = isOther && (!choice || (time && !choice.time));
  const isTooWide = states * arrays.values.length > MAX_STATES;
  // A stack of smooth pictures would otherwise be dozens of trajectories of dozens of states.
  const isStack =
    longAxes(array).length > 2 && sizeOf(sides) > MAX_STATES && states > FEWEST_GUESSED;
  if ((isSmooth || isPlaced) && (hasNoSeries || isTooWide)) return 'likely';
  if (isSmooth && isStack) return 'likely';
  return isSmooth && states >= FEWEST_SMOOTH ? 'possible' : 'unlikely';
}
