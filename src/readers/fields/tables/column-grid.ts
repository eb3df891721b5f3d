import { InputError, quote } from '../../../numerics/input-error';
import { changeOf, message } from '../../../numerics/message';
import { roughness } from '../../arrays/axes';
import { type NumericArray, sizeOf } from '../../formats/stored';
import { OptionError } from '../../options';
import { isCounting } from '../positions';
import { FEWEST_GUESSED, type FieldOptions, nodesAlong, type Side, SIDE_NAMES } from '../proposal';
import { distinct, type Family } from './column-labels';
import { asMatrix } from './table-parts';

export interface ColumnGrid {
  sides: Side[];
  /** The node of each column. */
  places: number[];
}

/** The grid that the numbers in the columns' names describe, or that their order is folded into. */
export function gridOf(family: Family, options: FieldOptions): ColumnGrid {
  const { columns, numbers } = family;
  const folded = numbers.length === 1 && foldOf(family, options);
  if (folded) {
    const sides = folded.map((nodes, k) => ({ name: SIDE_NAMES[k], nodes }));
    return { sides, places: [...columns.keys()] };
  }
  const scales = numbers.slice(0, 2).map(({ values }) => distinct(values));
  const indices = scales.map((scale) => new Map(Array.from(scale, (value, i) => [value, i])));
  return {
    sides: scales.map((positions, k) => ({
      name: numbers[k].tag ?? SIDE_NAMES[k],
      nodes: positions.length,
      positions,
    })),
    places: columns.map((_, c) =>
      indices.reduce((node, index, k) => node * index.size + index.get(numbers[k].values[c])!, 0),
    ),
  };
}

/** The sides of a grid that was flattened into one row. */
function foldOf({ columns, numbers }: Family, { axes, nodes }: FieldOptions): number[] | undefined {
  const isFlat = isCounting(numbers[0].values);
  if (isFlat && nodes && sizeOf(nodes) === columns.length) return nodes;
  const side = Math.sqrt(columns.length);
  if (!(axes ? /\by\b/i.test(axes) : isFlat && foldsInto(asMatrix(columns), side)))
    return undefined;
  if (Number.isInteger(side)) return [side, side];
  throw new OptionError(
    'axes',
    message`${columns.length} columns make no square. Give each a name with both of its positions, such as u_3_7; or for one dimension, ${changeOf('axes', 'time,x')}.`,
  );
}

/** Whether columns one side of a square apart are neighbours too. */
function foldsInto(matrix: NumericArray, side: number): boolean {
  if (!Number.isInteger(side) || side < FEWEST_GUESSED) return false;
  const [below, halfway, far] = [side, side >> 1, side * (side >> 2)].map((step) =>
    roughness(matrix, 1, step),
  );
  return below < 0.5 * halfway && below < 0.5 * far;
}

export function checkFilled({ sides, places }: ColumnGrid, name: string): void {
  const counts = nodesAlong(sides);
  if (places.length === sizeOf(counts) && new Set(places).size === places.length) return;
  throw new InputError(
    `The ${places.length} columns of ${quote(name)} do not fill a grid of ${counts.join(' × ')} nodes once each. Check their names.`,
  );
}
