import { sizeOf } from '../../formats/stored';
import { namesOf } from '../../tables/columns';
import { directionNamed } from '../../tables/names';
import type { Column, Table } from '../../tables/table';
import type { Warnings } from '../../warnings';
import { isEven, scattered, solid } from '../positions';
import { FEWEST_GUESSED, nodesAlong, type Side } from '../proposal';
import { distinct } from './column-labels';

/** Which node each row is at. */
export interface Places {
  columns: Column[];
  sides: Side[];
  /** NaN where a row lacks its position. */
  nodes: Float64Array;
  /** How many different ones there are. */
  count: number;
}

export function positionColumns({ columns }: Table): Column[] {
  return columns
    .filter(
      ({ name, named, kind }) => named && kind === 'number' && directionNamed(name) !== undefined,
    )
    .filter(({ values }) => values.some((value) => Math.abs(value - values[0]) > 0))
    .sort((a, b) => directionNamed(a.name)! - directionNamed(b.name)!)
    .slice(0, 3);
}

export function placesBy(columns: Column[], rows: number): Places {
  const nodes = new Float64Array(rows);
  const sides = columns.map(({ name, named, values }) => {
    const positions = distinct(values.filter(Number.isFinite));
    const index = new Map(Array.from(positions, (position, i) => [position, i]));
    nodes.forEach((node, row) => (nodes[row] = node * index.size + index.get(values[row])!));
    return { name: named ? name : 'x', nodes: positions.length, positions };
  });
  return { columns, sides, nodes, count: new Set(nodes.filter(Number.isFinite)).size };
}

export function isRegular({ sides, count }: Places): boolean {
  const isLine = ({ nodes, positions }: Side) => nodes >= FEWEST_GUESSED && isEven(positions!);
  return sides.every(isLine) && 2 * count > sizeOf(nodesAlong(sides));
}

export function checkPlaces(places: Places, { lines, unit }: Table, warnings: Warnings): void {
  const { sides, nodes, count } = places;
  const names = namesOf(places.columns);
  if (sides.length > 2) throw solid(names);
  if (2 * count <= sizeOf(nodesAlong(sides))) throw scattered(names);
  nodes.forEach((node, row) => {
    if (Number.isNaN(node))
      warnings.add('a position is missing, so the row is left out.', lines[row], unit);
  });
}

/** Empties one channel of every snapshot, since rows may be missing. */
export function clear(into: Float32Array, width: number, { sides }: Places): void {
  const nodes = sizeOf(nodesAlong(sides));
  for (let start = 0; start < into.length; start += width) into.fill(NaN, start, start + nodes);
}
