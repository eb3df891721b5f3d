// How the auto recipe does on made-up measurements. See docs/results.md.
import { parseArgs } from 'node:util';
import { loadModel, train } from '../../build/index.js';
import { problemOf } from './problems.js';

const { values: flags } = parseArgs({
  options: {
    seeds: { type: 'string', default: '1:300' },
    method: { type: 'string', default: 'gdsg' },
    rows: { type: 'string' },
    hand: { type: 'boolean', default: false },
  },
});

/** Forecasts of the rows after the record: one free run under the inputs, or else several short ones. */
async function test(model, { table, rows, horizon, csv, spreads, inputNames }) {
  const ahead = horizon ?? table.length - rows;
  const count = horizon ? 12 : 1;
  const totals = { squares: 0, still: 0, inside: 0, values: 0 };
  for (let k = 0; k < count; k++) {
    const warm = rows + Math.floor((k * (table.length - rows - ahead)) / count);
    const part = table.slice(Math.max(0, warm - 1500), warm + ahead);
    const { states, low, high } = await model.predict({
      data: csv(part),
      warm: part.length - ahead,
      interval: 0.9,
    });
    const measured = (row) => table[row].slice(1 + inputNames.length);
    states.forEach((state, i) =>
      measured(warm + i).forEach((value, j) => {
        totals.squares += ((state[j] - value) / spreads[j]) ** 2;
        totals.still += ((measured(warm - 1)[j] - value) / spreads[j]) ** 2;
        totals.inside += Number(low[i][j] <= value && value <= high[i][j]);
        totals.values++;
      }),
    );
  }
  const [error, still] = [totals.squares, totals.still].map((sum) =>
    Math.sqrt(sum / totals.values),
  );
  return {
    error: Number.isNaN(error) ? Infinity : error,
    still,
    coverage: totals.inside / totals.values,
  };
}

async function learn(problem, settings) {
  const { table, rows, csv, inputNames, known } = problem;
  const began = performance.now();
  const [run] = await train({
    data: csv(table.slice(0, rows)),
    ...(known && { input: inputNames.join() || 'none' }),
    ...settings,
  });
  const seconds = (performance.now() - began) / 1000;
  return { ...run, ...(await test(await loadModel(run.model), problem)), seconds };
}

/** What a person might try who knew the system, and could look at the test rows. */
function byHand({ known, rows }) {
  if (!known) return ['cnn', 'fno'].map((backbone) => ({ loss: 'gdsg', backbone }));
  const { hidden } = known;
  const most = (count) => Math.max(1, Math.min(count, Math.floor(rows / 5)));
  const common = { loss: 'gdsg', drifting: 'none', steps: 1500, decay: 0, stride: 1, tauLags: 5 };
  const plain = { ...common, inputDelay: 0, inputHold: 'line', evolution: 'flow', ...known };
  return [
    { ...plain, history: most(Math.max(8, 3 * hidden)), rollout: most(48) },
    { ...plain, history: most(Math.max(4, 2 * hidden)), rollout: most(6) },
    { ...plain, hidden: hidden + 2, history: most(30), rollout: most(24) },
  ];
}

const seeds = flags.seeds.split(',').flatMap((part) => {
  const [first, last = first] = part.split(':').map(Number);
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
});
const outcomes = [];
for (const seed of seeds) {
  const problem = problemOf(seed, flags.rows && Number(flags.rows));
  const [own, linear] = [
    await learn(problem, { loss: problem.known ? flags.method : 'gdsg' }),
    await learn(problem, { loss: 'linear' }),
  ];
  const hand = [];
  for (const settings of flags.hand ? byHand(problem) : [])
    hand.push((await learn(problem, settings)).error);
  const best = Math.min(linear.error, ...hand);
  outcomes.push({ ...own, ofLinear: own.error / linear.error, ofHand: own.error / best });
  const figures = [own.error, linear.error, ...hand].map((error) => error.toPrecision(2));
  const chosen = ['hidden', 'history', 'rollout', 'steps'].map((key) =>
    new URLSearchParams(own.link).get(key),
  );
  console.log(
    [
      seed,
      figures.join(' '),
      own.verdict,
      `${Math.round(100 * own.coverage)}%`,
      `${own.seconds.toFixed(1)} s`,
      own.chosen ?? chosen.join('/'),
      problem.label,
    ].join('  '),
  );
}

const share = (isMet) => `${Math.round((100 * outcomes.filter(isMet).length) / outcomes.length)}%`;
const coverage = outcomes.reduce((sum, outcome) => sum + outcome.coverage, 0) / outcomes.length;
const seconds = outcomes.map((outcome) => outcome.seconds).sort((a, b) => a - b);
console.log(
  [
    `Of ${outcomes.length}: ${share(({ ofLinear }) => ofLinear <= 1.1)} within 1.1 times the linear model’s error`,
    ...(flags.hand ? [`${share(({ ofHand }) => ofHand <= 2)} within twice the best by hand`] : []),
    `the 90% interval covers ${Math.round(100 * coverage)}%`,
    `${outcomes.filter(({ verdict, error, still }) => verdict === 'good' && error > still).length} called good and worse than no change`,
    `a run takes ${seconds[seconds.length >> 1].toFixed(1)} s, and at most ${seconds.at(-1).toFixed(1)} s.`,
  ].join('; '),
);
