// Gives each network the same search for settings of its own, at equal time and on tuning seeds.
// See docs/results.md.
import { parseArgs } from 'node:util';
import { train } from '../../build/index.js';

const { values: flags } = parseArgs({
  options: {
    system: { type: 'string', default: 'pendulum' },
    method: { type: 'string', default: 'baseline,lisg,gdsg,neural-ode' },
    seconds: { type: 'string', default: '3' },
    seeds: { type: 'string', default: '1001,1002' },
    noise: { type: 'string', default: '0' },
  },
});

const times = (name, factor) => (now) => ({ [name]: Number((now[name] * factor).toPrecision(2)) });
const count = (name, factor) => (now) => ({ [name]: Math.max(1, Math.round(now[name] * factor)) });
const batchOf = (now) => Math.min(now.batch, now.bursts);

/** Where each begins, beyond the shared settings, and three moves that suit it alone. */
const OWN = {
  baseline: {
    first: () => ({}),
    moves: [times('gain', 0.5), times('gain', 2), count('depth', 0.6)],
  },
  lisg: {
    first: (now) => ({ 'routed-bursts': Math.ceil(batchOf(now) / 8) }),
    moves: [count('routed-bursts', 4), times('route-weight', 0.1), times('gain', 0.5)],
  },
  gdsg: {
    first: () => ({}),
    moves: [times('lambda', 5), times('lambda', 0.2), times('gain', 0.5)],
  },
  'neural-ode': {
    first: () => ({ substeps: 2, blocks: 1, depth: 2, batch: 16 }),
    moves: [count('substeps', 0.5), count('substeps', 2), count('depth', 0.5)],
  },
};

const SHARED_MOVES = [
  times('rate', 2),
  (now) => (now.optimiser === 'lm' ? times('lm-damping', 10)(now) : times('rate', 0.3)(now)),
  (now) => ({ batch: Math.ceil(batchOf(now) / 2) }),
  count('width', 0.6),
  (now) => now.optimiser === 'lm' && { optimiser: 'soap', metric: 'norm', rate: 0.005 },
];

/** A smaller gain on so few seeds may be luck. */
const CLEAR_GAIN = 0.85;

const common = { system: flags.system, recipe: 'precise', noise: flags.noise, tuning: 'none' };
const linkOf = (settings) => `#${new URLSearchParams({ ...common, partitions: 2, ...settings })}`;

async function trial(loss, own) {
  const runs = [];
  for (const seed of flags.seeds.split(',')) {
    const length = runs[0] ? { steps: runs[0].steps } : { seconds: flags.seconds };
    runs.push(...(await train(linkOf({ ...own, ...length, loss, seed }))));
  }
  const logs = runs.map(({ meanError }) => Math.log(Math.min(meanError ?? 10, 10)));
  const error = Math.exp(logs.reduce((sum, each) => sum + each) / logs.length);
  console.error(loss, JSON.stringify(own), runs[0].steps, error.toExponential(2));
  return { own, error, steps: runs[0].steps };
}

const [{ link }] = await train(linkOf({ loss: 'baseline', steps: 1 }));
const shared = { 'lm-damping': 1, 'route-weight': 1.5 };
for (const [name, text] of new URLSearchParams(link.slice(1))) shared[name] = Number(text) || text;

for (const loss of flags.method.split(',')) {
  let best = await trial(loss, OWN[loss].first(shared));
  for (const move of [...OWN[loss].moves, ...SHARED_MOVES]) {
    const change = move({ ...shared, ...best.own });
    const next = change && (await trial(loss, { ...best.own, ...change }));
    if (next && next.error < CLEAR_GAIN * best.error) best = next;
  }
  const entries = Object.entries({ ...best.own, steps: best.steps });
  console.log(
    `${flags.system}: Ē ${best.error.toExponential(2)} with ${entries.map(([name, value]) => `${loss}.${name}=${value}`).join()}`,
  );
}
