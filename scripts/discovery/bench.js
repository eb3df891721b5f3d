// How often `discover` finds equations again from one noisy trajectory. See docs/results.md.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { discover, loadModel, simulate, train } from '../../build/index.js';
import { odebench, randomDrafts, streamOf } from './systems.js';

const { values: flags } = parseArgs({
  options: {
    odebench: { type: 'string' },
    random: { type: 'string', default: '1001:1100' },
    rows: { type: 'string', default: '512' },
    seed: { type: 'string', default: '1' },
    write: { type: 'string' },
    method: { type: 'string' },
  },
});

const [ROWS, SPAN, NOISE, RETRACED] = [Number(flags.rows), 10, 0.05, 0.9];
const COURSE = { to: SPAN, lag: SPAN / (ROWS - 1) };

/** Undefined where a solution blows up. */
async function statesOf(solving) {
  try {
    const { states } = await solving();
    return states.length === ROWS && states.flat().every(Number.isFinite) ? states : undefined;
  } catch (error) {
    if (error.name !== 'InputError') throw error;
  }
}

async function solved(system) {
  // With ranges given, none has to be sought.
  const lines = system.sides.map((side, i) => `x${i}' = ${side}\nx${i} in [0.1, 0.2]\n`);
  const equations = `${lines.join('')}lag in [0.001, 0.002]`;
  const truths = [];
  for (const from of system.starts) {
    const states = await statesOf(() => simulate({ equations }, { from, ...COURSE }));
    if (!states) return undefined;
    truths.push(states);
  }
  return { ...system, truths };
}

const column = (states, i) => states.map((state) => state[i]);
const total = (values) => values.reduce((sum, value) => sum + value, 0);

function squaresAboutMean(values) {
  const mean = total(values) / values.length;
  return total(values.map((value) => (value - mean) ** 2));
}

/** Whether each state stays bounded, and moves by well over the noise. */
function isLively(states) {
  return states[0].every((_, i) => {
    const values = column(states, i);
    const squares = total(values.map((value) => value ** 2));
    return (
      values.every((value) => Math.abs(value) < 50) && squaresAboutMean(values) > 0.03 * squares
    );
  });
}

async function* systems() {
  if (flags.odebench) {
    for (const system of odebench(flags.odebench)) yield await solved(system);
    return;
  }
  const [first, last] = flags.random.split(':').map(Number);
  for (let seed = first; seed <= last; seed++)
    for (const draft of randomDrafts(seed)) {
      const system = await solved(draft);
      if (!system?.truths.every(isLively)) continue;
      yield system;
      break;
    }
}

/** Weighted by each state's variance. */
function rSquared(truth, states) {
  if (!states) return -Infinity;
  const misses = truth.flatMap((state, row) =>
    state.map((value, i) => (value - states[row][i]) ** 2),
  );
  return 1 - total(misses) / total(truth[0].map((_, i) => squaresAboutMean(column(truth, i))));
}

function noisyTable({ seed, truths: [truth] }) {
  const random = streamOf(1000 * seed + Number(flags.seed));
  const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const rows = truth.map((state, row) => [
    row * COURSE.lag,
    ...state.map((value) => value * (1 + NOISE * normal())),
  ]);
  return [['t', ...truth[0].map((_, i) => `x${i}`)], ...rows].join('\n');
}

const trials = [];
for await (const system of systems()) {
  const data = noisyTable(system);
  if (flags.write) {
    mkdirSync(flags.write, { recursive: true });
    writeFileSync(join(flags.write, `${system.name}.csv`), data);
    writeFileSync(join(flags.write, `${system.name}.json`), JSON.stringify(system.truths));
  }
  const began = performance.now();
  const found = flags.method
    ? (await train({ data, holdOut: 0, loss: flags.method }))[0]
    : await discover({ data });
  const seconds = (performance.now() - began) / 1000;
  const model = await loadModel(found.model);
  const scores = [];
  for (const [k, from] of system.starts.entries())
    scores.push(
      rSquared(system.truths[k], await statesOf(() => model.predict({ from, ...COURSE }))),
    );
  trials.push({ seconds, scores });
  const equations = found.alternatives?.find(({ isBest }) => isBest).equations ?? '';
  console.log(
    [
      system.name,
      ...scores.map((score) => Math.max(-9, score).toFixed(2)),
      `${seconds.toFixed(1)} s`,
      found.verdict,
      equations.trim().replaceAll('\n', '; '),
      `true: ${system.sides.join('; ')}`,
    ].join('\t'),
  );
}

const countOf = (k) => trials.filter(({ scores }) => scores[k] > RETRACED).length;
const times = trials.map(({ seconds }) => seconds).sort((a, b) => a - b);
console.log(
  `Of ${trials.length}: ${countOf(0)} retraced, ${countOf(1)} from the second start. Median ${times[times.length >> 1].toFixed(2)} s, longest ${times.at(-1).toFixed(1)} s.`,
);
