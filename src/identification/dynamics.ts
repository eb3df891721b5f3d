import type { Segment } from '../data/measurements';
import { lastValues, rowsOf, stacked, unstacked } from '../data/rows';
import { dimensionOf, type Space, withParameters } from '../data/space';
import { fullyObserved, type LoadedDynamics, type StepInputs } from '../dynamics/dynamics';
import { overColumns } from '../equations/compile/columns';
import { Recent } from '../numerics/recent';
import { spectrumOf, valuesAtNodes } from '../numerics/pde/spectral/spectrum';
import { distinctNodes } from '../data/resampling';
import { denoised } from './fields/snapshots';
import { fieldSolver } from './fields/solver';
import { modelOf } from './fit/open-equations';
import { historyRowsOf, presentState } from './hidden-states';
import type { Identification, Solution } from './identification';
import { BatchFlow, LANES } from './shooting/batch-flow';
import { Flow } from './shooting/flow';
import type { Model } from './shooting/model';
import { inputNames } from './table';

/* Fitted and found equations as `Dynamics`. */

const TOLERANCE = 1e-10;
/** Batches are for scores and analyses, which need fewer digits and many more steps. */
const BATCH_TOLERANCE = 1e-8;
const STEPS = 20_000;

/**
 * The whole state is the measured columns, and then the states that no column measures. `slots` says
 * where each of the model's outputs lies in it, and `places` each of its states.
 */
export function wholeStateOf(
  model: Model,
  { measured }: Identification,
  { names }: Space,
): { slots: number[]; places: number[]; width: number } {
  const slots = measured.map(({ column }) => names.indexOf(column));
  let width = names.length;
  const places = model.states.map(
    (_, i) => slots.find((slot, c) => slot >= 0 && model.measures[c] === i) ?? width++,
  );
  return { slots, places, width };
}

/** The dynamics of an ODE or a map. A column that the equations leave out stays constant. */
function odeDynamics(found: Identification, solution: Solution, space: Space): LoadedDynamics {
  const model = modelOf(found.equations, [], found, solution);
  const { names } = space;
  const { scales, pace } = solution;
  const { slots, places, width } = wholeStateOf(model, found, space);
  const hiddenStates = width - names.length;
  const given = inputNames(space);
  const isRelative = found.measured.some(({ isLog }) => isLog);
  const floors = scales.map((scale) => scale * (isRelative ? 1e-7 : 0.1));
  const flow = new Flow(model, {
    scales,
    floors,
    tolerance: TOLERANCE,
    firstStep: pace.time,
    steps: STEPS,
    meter: { work: 0 },
  });
  const historyRows = historyRowsOf(model, solution);

  const presents = new Recent<Float64Array>(64);
  function encode(past: Segment): Float64Array {
    const z = new Float64Array(width);
    z.set(lastValues(past));
    if (hiddenStates === 0) return z;
    const recent = rowsOf(past, Math.max(0, past.times.length - historyRows));
    // Scoring encodes the same past many times, and each encoding is a fit, so they are cached.
    const key = [recent.times, recent.states, recent.inputs].join(' ');
    presents
      .get(key, () => presentState(model, found, recent, space))
      .forEach((value, i) => (z[places[i]] = value));
    return z;
  }

  /** One of the equations' inputs, from row `b` of those that are given. */
  function inputOf(k: number, z: ArrayLike<number>, rows?: ArrayLike<number>, b = 0): number {
    const { column } = found.inputs[k];
    const at = given.indexOf(column);
    if (at < 0) return z[names.indexOf(column)];
    return (
      rows?.[b * given.length + at] ?? space.parameters?.[at]?.value ?? solution.usualInputs[k]
    );
  }

  const run = { times: new Float64Array(2), inputs: found.inputs.map(() => new Float64Array(2)) };
  /** `b` is the state's place in its batch. */
  function stepAlone(
    state: Float64Array,
    lag: number,
    b: number,
    { times, atStart, atEnd = atStart }: StepInputs,
  ): void {
    const from = times?.[b] ?? 0;
    run.times.set([from, from + lag]);
    run.inputs.forEach((ends, k) => {
      ends[0] = inputOf(k, state, atStart, b);
      ends[1] = inputOf(k, state, atEnd, b);
    });
    for (let i = 0; i < places.length; i++) flow.state[i] = state[places[i]];
    const isFollowed = flow.follow(
      { run, from, to: run.times[1], firstRow: 1, endRow: 2 },
      (_, outputs) => slots.forEach((slot, c) => slot >= 0 && (state[slot] = outputs[c][0])),
    );
    if (isFollowed) for (let i = 0; i < places.length; i++) state[places[i]] = flow.state[i];
    else state.fill(NaN);
  }

  const batch = BatchFlow.suits(model) && new BatchFlow(model, floors, BATCH_TOLERANCE);
  /** Steps the states as one batch. If it cannot, it leaves them unchanged and returns false. */
  function stepTogether(states: Float64Array[], lags: number[]): boolean {
    if (!batch || states.length < LANES / 4) return false;
    for (let lane = 0; lane < LANES; lane++) {
      batch.lags[lane] = lags[lane] ?? 0;
      for (let i = 0; i < places.length; i++)
        batch.state[i * LANES + lane] = (states[lane] ?? states[0])[places[i]];
    }
    if (!batch.advance()) return false;
    states.forEach((state, lane) => {
      for (let i = 0; i < places.length; i++) state[places[i]] = batch.state[i * LANES + lane];
    });
    return true;
  }

  const point = [...model.states, ...model.inputs].map(() => new Float64Array(1));
  const rates = overColumns(model.rates, point);
  function rate(z: ArrayLike<number>, inputs?: ArrayLike<number>): Float64Array {
    places.forEach((place, i) => (point[i][0] = z[place]));
    found.inputs.forEach((_, k) => (point[places.length + k][0] = inputOf(k, z, inputs)));
    const slope = new Float64Array(width);
    rates(0).forEach(([value], i) => (slope[places[i]] = value));
    return slope;
  }

  const { mapStep, readsTime } = model;
  return {
    ...{ space, equations: found.equations, mapStep, readsTime, dispose() {} },
    ...(!mapStep && !readsTime && { rate }),
    precision: mapStep ? Number.EPSILON : BATCH_TOLERANCE,
    evolving: places.length < width ? places : undefined,
    across(constants) {
      const names = constants.map(({ name }) => ({ column: name, name }));
      const opened = { ...found, inputs: [...found.inputs, ...names] };
      const usualInputs = [...solution.usualInputs, ...constants.map(({ value }) => value)];
      return dynamicsOf(
        { ...opened, solution: { ...solution, usualInputs } },
        withParameters(space, constants),
      );
    },
    ...(hiddenStates > 0 && { memory: { hiddenStates, historyRows } }),
    encode: async (pasts) => stacked(pasts.map(encode)),
    decode: (z) => (hiddenStates > 0 ? z.filter((_, i) => i % width < names.length) : z),
    async step(z, lags, inputs = {}) {
      const ends = z.slice();
      const states = unstacked(ends, width);
      const live = [...states.keys()].filter(
        (b) => lags[b] !== 0 && !Number.isNaN(states[b][places[0]]),
      );
      for (let first = 0; first < live.length; first += LANES) {
        const some = live.slice(first, first + LANES);
        if (
          !stepTogether(
            some.map((b) => states[b]),
            some.map((b) => lags[b]),
          )
        )
          for (const b of some) stepAlone(states[b], lags[b], b, inputs);
      }
      return ends;
    },
  };
}

/** The dynamics of a PDE. A forecast starts from the Fourier modes that are above the noise. */
function pdeDynamics({ equations, measured, waves }: Identification, space: Space): LoadedDynamics {
  const [axis] = space.axes!;
  const nodes = distinctNodes(axis);
  const solve = fieldSolver(equations, nodes);
  const firsts = measured.map(({ column }) => space.names.indexOf(column) * axis.nodes);
  const fieldsOf = (state: Float64Array): Float64Array[] =>
    firsts.map((first) => state.subarray(first, first + nodes));
  function put(fields: Float64Array[], state: Float64Array): Float64Array {
    fields.forEach((values, k) => {
      for (let node = 0; node < axis.nodes; node++) state[firsts[k] + node] = values[node % nodes];
    });
    return state;
  }
  const cleaned = (state: Float64Array): Float64Array =>
    put(
      fieldsOf(state).map((values) => valuesAtNodes(denoised(spectrumOf(values), waves!), nodes)),
      state,
    );
  const plain = fullyObserved(space, async (z, lags, { times } = {}) => {
    const ends = z.slice();
    for (const [b, state] of unstacked(ends, dimensionOf(space)).entries())
      put(unstacked(solve(stacked(fieldsOf(state)), [lags[b]], times?.[b])[0], nodes), state);
    return ends;
  });
  return {
    ...plain,
    equations,
    encode: async (pasts) => stacked(pasts.map((past) => cleaned(lastValues(past)))),
  };
}

export function dynamicsOf(found: Identification, space: Space): LoadedDynamics {
  return found.solution ? odeDynamics(found, found.solution, space) : pdeDynamics(found, space);
}
