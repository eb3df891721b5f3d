// When does the semigroup law pay? Races every method at equal time, on more and more bursts.
// It prints the table of docs/results.md and draws its figure. Finished runs in --out are kept.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { drawPanels } from './figure.js';

const BURSTS = {
  linear: [5, 20, 100],
  attractor: [10, 30, 100],
  pendulum: [10, 30, 100],
  glycolytic: [100, 400, 4000],
  advection: [30, 100, 1000],
};
const NOISES = [0, 0.02];
const METHODS = {
  baseline: 'Baseline',
  lisg: 'LISG',
  gdsg: 'GDSG',
  'neural-ode': 'Neural ODE',
  sparse: 'Sparse',
};

const { values: flags } = parseArgs({
  options: {
    out: { type: 'string', default: 'when-it-pays' },
    figure: { type: 'string', default: 'docs/pictures/when-it-pays.svg' },
    systems: { type: 'string', default: Object.keys(BURSTS).join() },
    seconds: { type: 'string', default: '2' },
    seeds: { type: 'string', default: '5' },
    jobs: { type: 'string', default: `${availableParallelism()}` },
  },
});

function sweep(system, noise) {
  const { seconds, seeds, jobs } = flags;
  const settings = {
    ...{ system, noise, seconds, seeds, jobs, recipe: 'precise', partitions: 2 },
    method: Object.keys(METHODS).join(),
    vary: `bursts=${BURSTS[system]}`,
    out: join(flags.out, `${system}-${noise}`),
  };
  const words = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const command = join(import.meta.dirname, '../../build/cli.js');
  const lines = execFileSync(process.execPath, [command, 'sweep', ...words, '--json'], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Infinity,
  });
  return lines.trim().split('\n').map(JSON.parse);
}

/** A forecast that blew up counts as an infinite error. */
const errorOf = ({ meanError }) => meanError ?? Infinity;

function pointOf(runs, method) {
  const own = runs.filter(({ loss }) => loss === method);
  const errors = own.map(errorOf).sort((a, b) => a - b);
  // The law is a question among networks, so they are held against each other, and equations against all.
  const rivals = method === 'sparse' ? runs : runs.filter(({ loss }) => loss !== 'sparse');
  const isWin = (run) =>
    rivals.every(
      (other) => other === run || other.seed !== run.seed || errorOf(run) < errorOf(other),
    );
  const middle = (errors.length - 1) / 2;
  return {
    median: (errors[Math.floor(middle)] + errors[Math.ceil(middle)]) / 2,
    ...{ low: errors[0], high: errors.at(-1), wins: own.filter(isWin).length },
  };
}

const panels = NOISES.flatMap((noise) =>
  flags.systems.split(',').map((system) => {
    const runs = sweep(system, noise);
    const curves = Object.entries(METHODS).map(([method, title]) => ({
      title,
      points: BURSTS[system].map((x) => ({
        x,
        ...pointOf(
          runs.filter(({ bursts }) => bursts === x),
          method,
        ),
      })),
    }));
    return { system, noise, curves };
  }),
);

const short = (error) => (error < 1e3 ? error.toExponential(0).replace('e+0', '') : '∞');
function cell({ median, low, high, wins }) {
  const figure = median < 1e3 ? median.toExponential(1).replace('e+0', '') : '∞';
  return `${figure} (${short(low)} to ${short(high)})${wins > 0 ? ` **${wins}**` : ''}`;
}
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const titles = ['System', 'Noise', 'Bursts', ...Object.values(METHODS)];
[titles, titles.map(() => '---')].forEach(printRow);
for (const { system, noise, curves } of panels)
  for (const [i, bursts] of BURSTS[system].entries())
    printRow([system, `${100 * noise}%`, bursts, ...curves.map(({ points }) => cell(points[i]))]);

const titled = panels.map(({ system, noise, curves }) => ({
  title: `${system}, ${noise > 0 ? `${100 * noise}% noise` : 'no noise'}`,
  curves,
}));
writeFileSync(flags.figure, drawPanels(titled, panels.length / NOISES.length));
