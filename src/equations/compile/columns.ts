import type { Pointwise } from '../../numerics/pde/spectral/pde';
import { operationsFor } from './derivatives';
import { functionOf, type Listing } from './program';

type Column = Float64Array;

// prettier-ignore
function loopOf(name: string, to: Column, a: Column, b: Column, constantB: number): () => void {
  const { length } = to;
  if (name === '+') return () => { for (let i = 0; i < length; i++) to[i] = a[i] + b[i]; };
  if (name === '-') return () => { for (let i = 0; i < length; i++) to[i] = a[i] - b[i]; };
  if (name === '*') return () => { for (let i = 0; i < length; i++) to[i] = a[i] * b[i]; };
  if (name === '/') return () => { for (let i = 0; i < length; i++) to[i] = a[i] / b[i]; };
  if (name === 'pow' && constantB === 2) return loopOf('*', to, a, a, NaN);
  if (name === 'pow' && constantB === 3) return () => { for (let i = 0; i < length; i++) to[i] = a[i] * (a[i] * a[i]); };
  const apply = functionOf(name);
  return () => { for (let i = 0; i < length; i++) to[i] = apply(a[i], b[i]); };
}

/** Runs a program at many points at once, with a column of values for each of its inputs. */
export function overColumns(listing: Listing, inputs: Column[]): Pointwise {
  const columns = [...inputs];
  const columnOf = (register: number): Column =>
    (columns[register] ??= new Float64Array(inputs[0].length).fill(listing.values[register]));
  const loops = operationsFor(listing.results, listing).map(({ name, to, a, b }) =>
    loopOf(name, columnOf(to), columnOf(a), columnOf(b), listing.values[b]),
  );
  const readsTime = listing.time in columns || listing.results.includes(listing.time);
  const [times, ...results] = [listing.time, ...listing.results].map(columnOf);
  return (time) => {
    if (readsTime) times.fill(time);
    for (let i = 0; i < loops.length; i++) loops[i]();
    return results;
  };
}
