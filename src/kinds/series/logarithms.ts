import type { Dataset } from '../../data/dataset';
import type { Segment } from '../../data/measurements';
import { withProfiles } from '../../data/record';
import type { LoadedDynamics } from '../../dynamics/dynamics';
import { exp, log } from '../../numerics/elementary';
import { InputError, quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import type { Range } from '../../numerics/statistics';
import type { Problem } from '../../problems/problem';
import { indexOfName, splitNames } from '../../readers/options';
import { amendingSeen, type Estimator } from '../../training/estimator';
import { rememberedProblem } from '../measured';

type Numbers = Float64Array | Float32Array;

/** Which states the setting `log` names. A delayed copy of one goes with it. */
export function loggedAmong(names: string[], list: string, delays: number): boolean[] {
  const own = names.slice(0, names.length / delays);
  const wanted = splitNames(list, own).map((name) => {
    const k = indexOfName(own, name);
    if (k >= 0) return k;
    throw new InputError(
      message`${setting('log')} names ${quote(name)}, and the states are ${own.map(quote).join(', ')}.`,
    );
  });
  return names.map((_, k) => wanted.includes(k % own.length));
}

/** Learns the logarithms of the states that `list` names, and forecasts them in their own units, so never below zero. */
export function inLogarithms(
  problem: Problem,
  { log: list, delays }: { log: string; delays: number },
  create: (logged: Problem) => Estimator,
): Estimator {
  const { names, columns } = problem.space;
  const isLogged = loggedAmong(names, list, delays);
  const mapped = <T extends Numbers>(states: T, f: (value: number, k: number) => number): T =>
    states.map((value, i) =>
      isLogged[i % names.length] ? f(value, i % names.length) : value,
    ) as T;
  const ranges = (all: Range[], f: (value: number, k: number) => number): Range[] =>
    all.map(([low, high], k) => (isLogged[k] ? [f(low, k), f(high, k)] : [low, high]));
  function logOf(value: number, k: number): number {
    if (!(value <= 0)) return log(value);
    throw new InputError(
      message`${quote(names[k])} is ${value} somewhere, which has no logarithm. Take it out of ${setting('log')}, or leave that cell empty.`,
    );
  }
  const logged = (segment: Segment): Segment => ({
    ...segment,
    states: mapped(segment.states, logOf),
  });

  function loggedDataset({ training, record, ...rest }: Dataset): Dataset {
    return {
      ...rest,
      training: training.map((set) => ({ ...set, states: mapped(set.states, logOf) })),
      record: withProfiles({ ...record!, training: record!.training.map(logged) }),
    };
  }

  /** Without memory the whole state is the measured one, so each step goes in and out of logarithms. */
  function outward(inner: LoadedDynamics): LoadedDynamics {
    const { memory, precision, inputTiming, mapStep } = inner;
    return {
      ...{
        memory,
        precision,
        inputTiming,
        mapStep,
        space: problem.space,
        dispose: () => inner.dispose(),
      },
      async encode(pasts) {
        const z = await inner.encode(pasts.map(logged));
        return memory ? z : mapped(z, exp);
      },
      step: async (z, lags, inputs) =>
        memory
          ? inner.step(z, lags, inputs)
          : mapped(await inner.step(mapped(z, log), lags, inputs), exp),
      decode: (z) => (memory ? mapped(inner.decode(z), exp) : z),
    };
  }

  const [{ lags, typicalLag, bursts }] = problem.regimes;
  const states = ranges(problem.bounds, logOf);
  const estimator = create(rememberedProblem(names, { lags, typicalLag, states, columns }, bursts));
  const logNames = names.filter((_, k) => isLogged[k]);
  return {
    ...estimator,
    checks: undefined,
    start: async (dataset, engine) =>
      (await estimator.start(loggedDataset(dataset), engine)).map((learner) =>
        amendingSeen(learner, (seen) => ({ ...seen, states: ranges(seen.states, exp) })),
      ),
    load: async (stages, engine) => outward(await estimator.load(stages, engine)),
    toCode:
      estimator.toCode &&
      ((stages, request) => estimator.toCode!(stages, { ...request, isLogged })),
    toOnnx:
      estimator.toOnnx &&
      (async (stages, metadata) => ({
        ...(await estimator.toOnnx!(stages, { ...metadata, logarithms: JSON.stringify(logNames) })),
        note: `It takes and gives the natural logarithm of ${logNames.map(quote).join(', ')}.`,
      })),
  };
}
