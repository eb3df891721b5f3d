import { operationsFor } from '../../equations/compile/derivatives';
import type { Listing } from '../../equations/compile/program';
import { exp, log } from '../../numerics/elementary';
import { Skyline } from '../../numerics/linalg/skyline';
import { mean, rootMeanSquare } from '../../numerics/statistics';
import { knownValues, type Observations } from '../observations';
import type { Model } from '../shooting/model';

/*
 * How large each constant and hidden state is likely to be, by dominant balance: terms that are added
 * are of one size, a function's argument is about 1, and a rate is its state over the time scale.
 */

/** A log size, as coefficients of each unknown's log size, of the log time scale, and of 1. Undefined for a size of 0. */
type Order = Float64Array | undefined;

export type Magnitudes = (timeScale: number) => { states: number[]; constants: number[] };

const OF_ONE_SIZE = /^([-+]|min|max|mod)$/;
const COMPARES = /^([<>=!]=?|atan2)$/;
const TAKES_ANY_SIZE = /^(sign|heav|not|&|\||log\d*|ln)$/;
const ROOTS: Record<string, number> = { abs: 1, floor: 1, ceil: 1, sqrt: 1 / 2, cbrt: 1 / 3 };

export function magnitudesOf(model: Model, data: Observations): Magnitudes {
  const n = model.states.length;
  const count = n + model.constants.length;
  const unit = (index: number, value = 1): Float64Array =>
    new Float64Array(count + 2).fill(value, index, index + 1);
  const ofSize = (size: number): Order =>
    size > 0 && size < Infinity ? unit(count + 1, log(size)) : undefined;
  const mix = (a: Order, p: number, b: Order, q: number): Order =>
    a && b && a.map((value, i) => p * value + q * b[i]);
  const [one, time] = [ofSize(1), unit(count)];

  const normal = new Skyline(new Int32Array(count));
  const rights = [new Float64Array(count), new Float64Array(count)];
  function equate(a: Order, b: Order, weight = 1): void {
    const row = mix(a, weight, b, -weight);
    for (let i = 0; row && i < count; i++) {
      for (let j = 0; j <= i; j++) normal.add(i, j, row[i] * row[j]);
      rights.forEach((right, k) => (right[i] -= row[i] * row[count + k]));
    }
  }

  const inputs = model.inputs.map((_, k) =>
    ofSize(rootMeanSquare(knownValues(data.runs.map((run) => run.inputs[k])))),
  );
  function ordersOf(listing: Listing): Order[] {
    const orders = listing.values.map((value, register) =>
      register < count
        ? unit(register)
        : register < listing.time
          ? inputs[register - count]
          : register === listing.time
            ? time
            : ofSize(Math.abs(value)),
    );
    function resultOf(name: string, a: Order, b: Order, exponent: number): Order {
      if (name === '*' || name === '/') return mix(a, 1, b, name === '*' ? 1 : -1);
      if (name === 'then' || name === 'else') return b;
      if (name in ROOTS) return mix(a, ROOTS[name], one, 0);
      if (name === 'pow' && !Number.isNaN(exponent)) return mix(a, exponent, one, 0);
      if (OF_ONE_SIZE.test(name) || COMPARES.test(name)) equate(a, b);
      else equate(b, one, TAKES_ANY_SIZE.test(name) ? 0.1 : 1);
      if (OF_ONE_SIZE.test(name)) return mix(a, 0.5, b, 0.5) ?? a ?? b;
      return name === 'pow' ? a : one;
    }
    for (const { name, to, a, b } of operationsFor(listing.results, listing))
      orders[to] = resultOf(name, orders[a], orders[b], listing.values[b]);
    return listing.results.map((register) => orders[register]);
  }

  ordersOf(model.rates).forEach((rate, i) =>
    equate(rate, mix(unit(i), 1, time, model.mapStep ? 0 : -1)),
  );
  ordersOf(model.outputs).forEach((output, c) => equate(output, ofSize(data.columns[c].size), 10));
  ordersOf(model.starts).forEach((start, i) => equate(start, unit(i), 0.3));
  const usual = ofSize(exp(mean(data.columns.map(({ size }) => log(size)))));
  for (let i = 0; i < n; i++) equate(unit(i), usual, 0.05);
  const [perTime, fixed] = rights.map(normal.solver(Array<number>(count).fill(1e-5))!);
  return (timeScale) => {
    const sizes = Array.from(fixed, (value, i) => exp(value + perTime[i] * log(timeScale)));
    return { states: sizes.slice(0, n), constants: sizes.slice(n) };
  };
}
