import { CATALOGUE, SYSTEM_IDS } from './catalogue';
import {
  type Experiment,
  hasLongModel,
  isOnGrid,
  LOSS_TITLES,
  type SettingKey,
  titleOf,
} from './experiment';
import type { Domain, Setting } from './setting';

type Usual = [number, number];
const number = (min: number, max: number, usual?: Usual): Domain => ({
  kind: 'number',
  min,
  max,
  usual,
});
const integer = (min: number, max: number, usual?: Usual): Domain => ({
  kind: 'integer',
  min,
  max,
  usual,
});
const log = (domain: Domain): Domain => ({ ...domain, log: true }) as Domain;
const choice = (labels: Record<string, string>): Domain => ({ kind: 'choice', labels });
const text = (maxLength: number): Domain => ({ kind: 'text', maxLength });
const SWITCH: Domain = { kind: 'switch' };
const LAG = log(number(1e-9, 1e9, [0.01, 1]));
const TIME_SCALE = log(number(1e-9, 1e12, [0.01, 100]));

const measured = (e: Experiment): boolean => e.system === 'data';
const simulated = (e: Experiment): boolean => e.system !== 'data';

type Row = [label: string, domain: Domain, help: string, applies?: Setting['applies']];

function group<Key extends string>(
  name: Setting['group'],
  rows: Record<Key, Row>,
): Record<Key, Setting> {
  const settings = Object.entries<Row>(rows).map(([key, [label, domain, help, applies]]) => [
    key,
    { label, help, group: name, domain, applies },
  ]);
  return Object.fromEntries(settings);
}

const SYSTEM_TITLES = {
  ...Object.fromEntries(SYSTEM_IDS.map((id) => [id, CATALOGUE[id].title])),
  equations: titleOf('equations'),
  data: titleOf('data'),
};

/** The one table behind links, flags, controls and saved files. Links keep its order. */
// prettier-ignore
export const SETTINGS: Record<SettingKey, Setting> = {
  ...group('experiment', {
    system: ['System', choice(SYSTEM_TITLES),
      'The system whose evolution the networks learn.'],
    loss: ['Losses', { kind: 'choices', labels: LOSS_TITLES },
      'Each loss trains its own network, from the same data and the same initial weights.'],
    recipe: ['Recipe', choice({ fast: 'Fast', paper: 'As in the paper' }),
      'A full set of training settings: ours, which takes seconds, or the paper’s, which takes far longer.'],
  }),
  ...group('semigroup', {
    lambda: ['Semigroup weight λ', number(0, 1e6, [0, 10]),
      'How much GDSG cares for the semigroup law, against fitting the data.'],
    q: ['Checks per burst Q', integer(1, 50, [1, 10]),
      'How many random states GDSG checks the law on for each burst; they need no measurements.'],
    lambdaRamp: ['Rise of λ', number(0, 1),
      'The part of training over which λ grows from zero, so that the network fits the data first.'],
    tuples: ['Checks are', choice({ fresh: 'Fresh at every step', fixed: 'Drawn once' }),
      'Whether the states and lags that the law is checked on change during training.'],
    tupleSource: ['Checks come from', choice({ domain: 'The whole domain', data: 'Near the data' }),
      'Where the states that the law is checked on are drawn.'],
    tupleSpread: ['Distance from the data', number(0, 2, [0, 0.5]),
      'How far from a measured state the law is checked, as a part of the states’ size.',
      (e) => e.tupleSource === 'data'],
  }),
  ...group('data', {
    bursts: ['Bursts', log(integer(1, 200_000, [2, 10_000])),
      'How many short trajectories, of two steps each, the networks learn from.', simulated],
    lagMin: ['Shortest lag', LAG,
      'The shortest time step Δ between two measurements.', simulated],
    lagMax: ['Longest lag', LAG,
      'The longest time step Δ between two measurements.', simulated],
    noise: ['Noise', number(0, 1, [0, 0.1]),
      'The largest relative error of a measurement: 0.02 is ±2%.', simulated],
    seed: ['Seed', integer(0, 2 ** 31 - 1, [1, 20]),
      'Decides every random draw: the data, the initial weights and the batches.'],
    lagScale: ['Lag scale', choice({ linear: 'Linear', log: 'Logarithmic' }),
      'Logarithmic spreads the lags over the decades and shows the network −log₁₀ Δ, for stiff systems.', simulated],
    grid: ['Grid', log(integer(16, 1024, [16, 128])),
      'The number of nodes along each side, a power of two.', isOnGrid],
    snapshots: ['Snapshots per run', integer(3, 1000, [3, 60]),
      'The length of each simulated run; any three snapshots in a row make a burst.', isOnGrid],
    spinUp: ['Spin-up', integer(0, 1000, [0, 100]),
      'How many steps of each run are thrown away, so that it forgets its random start.', isOnGrid],
    longBursts: ['Bursts, long model', log(integer(1, 200_000, [2, 10_000])),
      'How many bursts the second network, which takes the long steps, learns from.', hasLongModel],
    longLagMin: ['Shortest lag, long model', log(number(1e-9, 1e9, [2, 100])),
      'The shortest time step of the second network.', hasLongModel],
    longLagMax: ['Longest lag, long model', log(number(1e-9, 1e9, [2, 100])),
      'The longest time step of the second network.', hasLongModel],
  }),
  ...group('network', {
    backbone: ['Backbone', choice({
      dense: 'Dense', nodal: 'Nodal network', cnn: 'Periodic CNN', local: 'Locally connected', fno: 'Fourier neural operator',
    }), 'The kind of network inside each block.', isOnGrid],
    block: ['Block', choice({ osg: 'OSG: times Δ', saturating: 'OSG: times Δ / (Δ + τ)', resnet: 'Plain ResNet' }),
      'What the network’s output is multiplied by; with OSG a step of no time changes nothing.'],
    blocks: ['Blocks', integer(1, 8),
      'How many blocks share each step, one after the other.'],
    sharedWeights: ['Shared weights', SWITCH,
      'Whether all blocks are one network used again, or each has its own weights.'],
    depth: ['Depth', integer(1, 8),
      'The number of hidden layers in each block.'],
    width: ['Width', log(integer(1, 512, [4, 128])),
      'The number of neurons, or channels, in each hidden layer.'],
    stencil: ['Stencil', integer(1, 63, [3, 17]),
      'How many neighbouring nodes each node sees.', (e) => e.backbone === 'cnn' || e.backbone === 'local'],
    modes: ['Fourier modes', integer(1, 64, [2, 16]),
      'How many of the longest waves the operator mixes, in each direction.', (e) => e.backbone === 'fno'],
    normalise: ['Normalise', SWITCH,
      'Whether states are scaled to [−1, 1] before the network sees them.'],
    tau: ['Time scale τ', TIME_SCALE,
      'The unit of time inside a block, which multiplies its output by Δ / τ.', simulated],
    longTau: ['Time scale, long model', TIME_SCALE,
      'The unit of time inside the second network.', hasLongModel],
    longBalance: ['Balance the long model', SWITCH,
      'Shrinks states that jump far in one step, so that their misses do not drown those of the slow states.', hasLongModel],
    tauLags: ['Time scale in lags', log(number(0.01, 1e4, [1, 100])),
      'The unit of time inside a block, in median lags, so that seconds and years train alike.', measured],
  }),
  ...group('training', {
    metric: ['Metric', choice({ squared: 'Squared distance', norm: 'Distance', relative: 'Relative distance' }),
      'How a loss measures the miss between two states.'],
    optimiser: ['Optimiser', choice({ adam: 'Adam', soap: 'SOAP' }),
      'SOAP is Adam along each layer’s natural directions: slower steps, but far fewer.'],
    rate: ['Learning rate', log(number(1e-8, 100, [1e-4, 0.1])),
      'The largest size of the optimiser’s steps.'],
    schedule: ['Rate schedule', choice({ cosine: 'Cosine', cyclic: 'Cyclic' }),
      'The rate either falls smoothly to zero, or rises and falls in shrinking cycles.'],
    gain: ['Initial weight size', log(number(0.01, 10, [0.1, 2])),
      'Multiplies Glorot’s initial weights; smaller ones start from a smoother function.'],
    batch: ['Batch', log(integer(1, 10_000, [1, 256])),
      'How many bursts each training step looks at.'],
    steps: ['Steps', log(integer(1, 100_000_000, [100, 100_000])),
      'How many training steps each network takes.'],
    validation: ['Validation', choice({ none: 'None', dynamic: 'Split afresh each epoch', fixed: 'Split once' }),
      'Holds back a tenth of the bursts, and keeps the weights that do best on them.'],
    engine: ['Engine', choice({ auto: 'Auto', wasm: 'CPU (SIMD)', webgpu: 'GPU (WebGPU)' }),
      'Where training runs; Auto takes the faster. Only the CPU repeats a run to the last digit everywhere.'],
  }),
  ...group('scoring', {
    horizon: ['Steps ahead', log(integer(1, 100_000, [1, 1000])),
      'How many steps each test prediction marches.'],
    testRuns: ['Test trajectories', integer(1, 1000, [1, 100]),
      'How many unseen starts the figures are averaged over.', simulated],
    partitions: ['Partitions', integer(2, 1000, [2, 100]),
      'In how many random ways the time span is cut into steps, to measure the spread σ.'],
  }),
  ...group('source', {
    equations: ['Equations', text(10_000), 'Your own system, one equation a line.', (e) => e.system === 'equations'],
    data: ['Data', text(100_000), 'The measurements themselves, or their fingerprint.', measured],
    time: ['Time column', text(1000), 'Its name or number.', measured],
    state: ['State columns', text(10_000), 'Their names or numbers, with commas between.', measured],
    trajectory: ['Trajectory column', text(1000), 'The column that says which trajectory a row belongs to.', measured],
    decimal: ['Decimal mark', text(20), 'point or comma, where the file leaves it open.', measured],
    dateOrder: ['Date order', text(20), 'dmy or mdy, where the file leaves it open.', measured],
    encoding: ['Encoding', text(40), 'The file’s character encoding, such as windows-1251.', measured],
    delimiter: ['Delimiter', text(20), 'What stands between the columns.', measured],
    sheet: ['Sheet', text(1000), 'Which sheet of a workbook to read.', measured],
    delays: ['Delay coordinates', integer(1, 64, [1, 8]),
      'For a single evenly sampled column: how many values in a row make one state.', measured],
  }),
};

export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

const NAMES = Object.fromEntries(
  SETTING_KEYS.map((key) => [key, key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)]),
);
const KEYS = new Map(SETTING_KEYS.flatMap((key) => [key, NAMES[key]].map((name) => [name, key])));

/** A setting's name in links and flags: lagMin is lag-min. */
export function nameOf(key: SettingKey): string {
  return NAMES[key];
}

/** Takes either spelling. */
export function keyNamed(name: string): SettingKey | undefined {
  return KEYS.get(name);
}

export function keysThatApply(experiment: Experiment): SettingKey[] {
  return SETTING_KEYS.filter((key) => SETTINGS[key].applies?.(experiment) ?? true);
}
