import { significant } from '../../numerics/format-figure';
import { InputError } from '../../numerics/input-error';
import {
  type Complex,
  eigenvaluesOf,
  leastNorm,
  matrixFunction,
  product,
  type Rows,
} from '../../numerics/linalg/spectrum';
import { message, setting } from '../../numerics/message';
import { dot, norm } from '../../numerics/statistics';
import type { Analysis } from '../analysis';
import { isSupported, type Located, restEquation, rootsFrom } from './equilibria';
import { entries, linearise } from './newton';
import { isAutonomous, logOfOnePlus, type PhaseSpace, phaseSpaceOf, shared } from './phase-space';
import { formatEigenvalues, formatNumber, formatState } from './wording';

/** x′ = A x + B u and y = C x + D u, for small departures from an operating point, in the data's units. */
export interface Linearisation {
  A: Rows;
  B: Rows;
  C: Rows;
  D: Rows;
  /** Largest real part first. */
  poles: Complex[];
  /** Outputs by inputs. Null stands for an output that never settles, as behind an integrator. */
  gain: (number | null)[][];
  /** The time that passes before the inputs act. The matrices leave it out. */
  delay: number;
  inputs: string[];
  outputs: string[];
  /** The inputs and the outputs at the operating point. */
  at: number[];
  state: number[];
  /** False if the operating point lies outside what training saw. */
  inRegion: boolean;
}

/** The entries that nothing depends on, such as a free position. They need not come to rest. */
async function integratorsOf(space: PhaseSpace): Promise<boolean[]> {
  const samples = await linearise(restEquation(space), space.seeds.slice(0, 4));
  const noise = 10 * space.driftPrecision ** (2 / 3);
  return entries(space.size).map((k) =>
    samples.every(({ slopes }) => slopes.every((row) => Math.abs(row[k]) < noise)),
  );
}

/** An equilibrium that the data supports if there is one, and of those a stable one near the middle. */
async function operatingPoint(space: PhaseSpace, isIntegrator: boolean[]): Promise<Located> {
  const rest = restEquation(space);
  const at = async (points: number[][]): Promise<number[][]> =>
    (await rest.at(points)).map((drift) => drift.map((move, i) => (isIntegrator[i] ? 0 : move)));
  const found = await rootsFrom(space, space.seeds.toReversed(), { ...rest, at });
  const cost = (root: Located): number =>
    1e6 * Number(!isSupported(space, root)) +
    1e3 * Number(!root.stable) +
    norm(root.point.slice(0, space.size));
  if (found.length > 0)
    return found.reduce((best, next) => (cost(next) < cost(best) ? next : best));
  throw new InputError(
    message`It has no equilibrium at these inputs. Choose others with ${setting('at')}.`,
  );
}

/** log(1 + x) / x. It takes the slopes of a hop to those of the flow, and keeps the steady gain. */
function undoHop(x: Complex): Complex {
  const squared = x[0] ** 2 + x[1] ** 2;
  if (squared < 1e-12) return [1 - x[0] / 2, -x[1] / 2];
  const [re, im] = logOfOnePlus(x);
  return [(re * x[0] + im * x[1]) / squared, (im * x[0] - re * x[1]) / squared];
}

/** Each row of `moves` and `readings` holds slopes by the states, and then by the inputs. */
function steadyGains(moves: Rows, readings: Rows, isIntegrator: boolean[]): (number | null)[][] {
  const size = moves.length;
  const settling = moves.map((row, i) => row.map((slope) => (isIntegrator[i] ? 0 : slope)));
  const shifts = entries(moves[0].length - size).map((k) => {
    const push = settling.map((row) => -row[size + k]);
    const shift = leastNorm(
      settling.map((row) => row.slice(0, size)),
      push,
    );
    const creep = moves.map((row) => dot(shift, row) + row[size + k]);
    return { shift, creep, least: 1e-6 * norm(moves.map((row) => row[size + k])) };
  });
  return readings.map((row) =>
    shifts.map(({ shift, creep, least }, k) =>
      Math.abs(dot(creep, row)) > least * norm(row) ? null : dot(shift, row) + row[size + k],
    ),
  );
}

export const linearisationOf = shared(async (dynamics, scope): Promise<Linearisation> => {
  const space = await phaseSpaceOf(dynamics, scope);
  const { size, radii, lag, driftPrecision } = space;
  const inputs = scope.controls.filter(({ isInput }) => isInput);
  const unknowns = [
    ...entries(size),
    ...inputs.map((input) => size + scope.controls.indexOf(input)),
  ];
  const isIntegrator = await integratorsOf(space);
  const root = await operatingPoint(space, isIntegrator);

  const [{ slopes: noisy }] = await linearise({ ...restEquation(space), unknowns }, [root.point]);
  const moves = noisy.map((row) => row.map((slope, k) => (isIntegrator[k] ? 0 : slope)));
  const ofStates = (rows: Rows): Rows => rows.map((row) => row.slice(0, size));
  const ofInputs = (rows: Rows): Rows => rows.map((row) => row.slice(size));
  const flow = dynamics.rate ? moves : product(matrixFunction(ofStates(moves), undoHop), moves);
  const measuring = { at: space.measure.bind(space), precision: driftPrecision, unknowns };
  const [{ slopes: readings }] = await linearise(measuring, [root.point]);

  const perUnit = (rows: Rows, unitOf: (row: number) => number): Rows =>
    rows.map((row, i) =>
      row.map((slope, k) => significant((slope * unitOf(i)) / radii[unknowns[k]], 9)),
    );
  const [rates, outputs] = [perUnit(flow, (i) => radii[i] / lag), perUnit(readings, () => 1)];
  const gain = steadyGains(moves, readings, isIntegrator).map((row) =>
    row.map((value, k) => value && value / radii[unknowns[size + k]]),
  );
  const isTrained = inputs.every(({ value, range: [low, high] }) => value >= low && value <= high);
  return {
    ...{ A: ofStates(rates), B: ofInputs(rates), C: ofStates(outputs), D: ofInputs(outputs) },
    poles: eigenvaluesOf(ofStates(rates)).sort((a, b) => b[0] - a[0] || b[1] - a[1]),
    gain,
    delay: dynamics.inputTiming?.deadTime ?? 0,
    inputs: inputs.map(({ name }) => name),
    outputs: scope.names,
    at: inputs.map(({ value }) => value),
    state: root.state,
    inRegion: isTrained && isSupported(space, root),
  };
});

export const linearisation: Analysis<Linearisation> = {
  title: 'Linearisation',
  suits: (dynamics, scope) =>
    isAutonomous(dynamics, scope) && scope.controls.some(({ isInput }) => isInput),
  run: linearisationOf,
  describe({ inputs, outputs, at, state, poles, gain, delay, inRegion }, { bounds }) {
    const where = inputs.map((name, k) => `${name} = ${formatNumber(at[k])}`).join(', ');
    const gains = outputs.flatMap((output, i) =>
      gain[i].map(
        (value, k) =>
          `${value === null ? 'unbounded' : formatNumber(value)} from ${inputs[k]} to ${output}`,
      ),
    );
    return [
      `At ${where} it rests at ${formatState(state, bounds)}${inRegion ? '' : ', which is outside what training saw'}.`,
      `Poles: ${formatEigenvalues(poles)}${delay > 0 ? `, after a dead time of ${formatNumber(delay)}` : ''}.`,
      `Steady gains${poles[0][0] > 0 ? ', though it is unstable' : ''}: ${gains.join('; ')}.`,
    ].join(' ');
  },
};
