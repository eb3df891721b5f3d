import { MAX_CHARACTERS } from '../../equations/limits';
import type { EquationSettings } from '../../identification/identification';
import { hasMemory, isMeasured, isOnGrid, sourceOf, SOURCES } from '../../kinds';
import { METHOD_TITLES, METHODS, PAPER_METHODS } from '../../methods';
import { backboneOf, BACKBONES, readsSize } from '../../networks/backbones';
import { AUTO, type Domain } from '../../numerics/domain';
import { OPTIMISERS } from '../../optimisers';
import { hasLongModel } from '../../problems/systems';
import type { Experiment, SettingKey } from '../experiment';
import type { Setting, SettingGroup } from './setting';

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
const orAuto = (domain: Domain): Domain => ({ ...domain, auto: true }) as Domain;
const choice = (labels: Record<string, string>): Domain => ({ kind: 'choice', labels });
const text = (maxLength: number): Domain => ({ kind: 'text', maxLength });
const SWITCH: Domain = { kind: 'switch' };
const LAG = log(number(1e-9, 1e9, [0.01, 1]));
const TIME_SCALE = log(number(1e-9, 1e12, [0.01, 100]));

const simulated = (e: Experiment): boolean => !isMeasured(e);

const auto = (e: Experiment): boolean => e.recipe === 'auto';
const isSolvedOnGrid = (e: Experiment): boolean => simulated(e) && isOnGrid(e);
const typed = (e: Experiment): boolean => e.system === 'equations';

const isRead =
  (key: keyof EquationSettings) =>
  (e: Experiment): boolean =>
    e.loss.some((name) => METHODS[name].reads?.includes(key));

function titlesOf(list: Record<string, { title: string }>): Domain {
  return choice(Object.fromEntries(Object.entries(list).map(([name, { title }]) => [name, title])));
}

type Table<Keys extends SettingKey> = { [Key in Keys]: Setting<Experiment[Key]> };
type Row<T> = Omit<Setting<T>, 'group' | 'invalidates'> & Partial<Pick<Setting, 'invalidates'>>;

function group<Keys extends SettingKey>(
  name: SettingGroup,
  invalidates: Setting['invalidates'],
  rows: { [Key in Keys]: Row<Experiment[Key]> },
): Table<Keys> {
  const settings = Object.entries<object>(rows).map(([key, row]) => [
    key,
    { group: name, invalidates, ...row },
  ]);
  return Object.fromEntries(settings);
}

/** The one table behind links, flags, controls and saved files. Links keep its order. */
// prettier-ignore
export const SETTINGS: Table<SettingKey> = {
  ...group('experiment', 'training', {
    system: {
      label: 'System', domain: titlesOf(SOURCES), absent: 'attractor', invalidates: 'data',
      help: 'The system whose evolution the networks learn.',
    },
    loss: {
      label: 'Losses', domain: { kind: 'choices', labels: METHOD_TITLES }, absent: PAPER_METHODS,
      invalidates: 'nothing',
      help: 'Each loss trains its own network, from the same data.',
    },
    recipe: {
      label: 'Recipe', domain: choice({ fast: 'Fast', precise: 'Precise', paper: 'As in the paper', auto: 'From the data' }), absent: 'fast',
      help: 'A full set of training settings: our quickest, our most accurate, or the paper’s, which takes far longer. For measurements, auto chooses them from the data.',
    },
    seconds: {
      label: 'Seconds each', domain: log(number(0, 1e6, [1, 100])), absent: 0,
      help: 'For a race at equal time: each network gets the steps that take about this long here. With 0, steps are counted.',
    },
    timed: {
      label: 'Timed steps', domain: text(500), absent: '', applies: (e) => e.seconds > 0, isRecord: true,
      help: 'The steps that each network took in its seconds.',
    },
  }),
  ...group('semigroup', 'training', {
    lambda: {
      label: 'Semigroup weight λ', domain: log(number(0, 1e6, [1e-3, 1e3])), absent: 1,
      help: 'How much GDSG cares for the semigroup law, against fitting the data.',
    },
    q: {
      label: 'Checks per burst Q', domain: integer(1, 50, [1, 10]), absent: 5,
      help: 'How many random states GDSG checks the law on for each burst; they need no measurements.',
    },
    checkedBursts: {
      label: 'Bursts with checks', domain: log(integer(1, 10_000, [1, 256])), absent: 10_000,
      help: 'At most this many bursts of a batch get their Q checks; fewer make a step quicker.',
    },
    orders: {
      label: 'Short hops are checked', domain: choice({ both: 'In both orders', one: 'In one order' }), absent: 'both',
      help: 'With fresh random lags one order says as much as two, at half the cost.',
    },
    lambdaRamp: {
      label: 'Rise of λ', domain: number(0, 1), absent: 0,
      help: 'The part of training over which λ grows from zero, so that the network fits the data first.',
    },
    tuples: {
      label: 'Checks are', domain: choice({ fresh: 'Fresh at every step', fixed: 'Drawn once' }), absent: 'fresh',
      help: 'Whether the states and lags that the law is checked on change during training.',
    },
    tupleSource: {
      label: 'Checks come from', domain: choice({ domain: 'The whole domain', data: 'Near the data' }), absent: 'domain',
     
      help: 'Where the states that the law is checked on are drawn.',
    },
    tupleSpread: {
      label: 'Distance from the data', domain: number(0, 2, [0, 0.5]), absent: 0.1,
      applies: (e) => e.tupleSource === 'data',
      help: 'How far from a measured state the law is checked, as a part of the states’ size.',
    },
    routeWeight: {
      label: 'Weight of LISG’s routes', domain: log(number(0, 1e6, [0.01, 100])), absent: 1.5, applies: (e) => !hasMemory(e),
      help: 'LISG’s λ: how much the other routes through a burst count against its two steps.',
    },
    routedBursts: {
      label: 'Bursts with routes', domain: log(integer(1, 10_000, [1, 256])), absent: 10_000, applies: (e) => !hasMemory(e),
      help: 'At most this many bursts of a batch get LISG’s other routes; fewer make a step quicker.',
    },
  }),
  ...group('data', 'data', {
    bursts: {
      label: 'Bursts', domain: log(integer(1, 200_000, [2, 10_000])), absent: 1000, applies: simulated,
      help: 'How many short trajectories, of two steps each, the networks learn from.',
    },
    lagMin: {
      label: 'Shortest lag', domain: LAG, absent: 0.05, applies: simulated,
      help: 'The shortest time step Δ between two measurements.',
    },
    lagMax: {
      label: 'Longest lag', domain: LAG, absent: 0.15, applies: simulated,
      help: 'The longest time step Δ between two measurements.',
    },
    noise: {
      label: 'Noise', domain: number(0, 1, [0, 0.1]), absent: 0, applies: simulated,
      help: 'The largest relative error of a measurement: 0.02 is ±2%.',
    },
    seed: {
      label: 'Seed', domain: integer(0, 2 ** 31 - 1, [1, 20]), absent: 1,
      help: 'Decides every random draw: the data, the initial weights and the batches.',
    },
    across: {
      label: 'Train across', domain: text(1000), absent: '', applies: simulated,
      help: 'Ranges of constants, such as damping=0:1. One model learns them all, and the constant then slides with no new training.',
    },
    holdOut: {
      label: 'Part held out', domain: number(0, 0.9, [0, 0.5]), absent: 0.2, applies: isMeasured,
      help: 'The last part of the rows, or of the runs, that is kept from training to score it. With 0 there is no verdict.',
    },
    lagScale: {
      label: 'Lag scale', domain: choice({ linear: 'Linear', log: 'Logarithmic' }), absent: 'linear',
      applies: simulated,
      help: 'Logarithmic spreads the lags over the decades and shows the network −log₁₀ Δ, for stiff systems.',
    },
    grid: {
      label: 'Grid', domain: log(integer(16, 1024, [16, 128])), absent: 64, applies: isSolvedOnGrid,
      help: 'The number of nodes along each side. A built-in system needs a power of two.',
    },
    snapshots: {
      label: 'Snapshots per run', domain: integer(3, 1000, [3, 60]), absent: 3, applies: isSolvedOnGrid,
      help: 'The length of each simulated run; any three snapshots in a row make a burst.',
    },
    spinUp: {
      label: 'Spin-up', domain: integer(0, 1000, [0, 100]), absent: 0, applies: isSolvedOnGrid,
      help: 'How many steps of each run are thrown away, so that it forgets its random start.',
    },
    longModel: {
      label: 'Long model', domain: SWITCH, absent: true, applies: (e) => sourceOf(e).isStiff ?? false,
      help: 'Whether a second network, with bursts of its own, takes the long steps.',
    },
    longBursts: {
      label: 'Bursts, long model', domain: log(integer(1, 200_000, [2, 10_000])), absent: 200, applies: hasLongModel,
      help: 'How many bursts the second network, which takes the long steps, learns from.',
    },
    longLagMin: {
      label: 'Shortest lag, long model', domain: log(number(1e-9, 1e9, [2, 100])), absent: 5, applies: hasLongModel,
      help: 'The shortest time step of the second network.',
    },
    longLagMax: {
      label: 'Longest lag, long model', domain: log(number(1e-9, 1e9, [2, 100])), absent: 15, applies: hasLongModel,
      help: 'The longest time step of the second network.',
    },
  }),
  ...group('network', 'training', {
    hidden: {
      label: 'Hidden states', domain: orAuto(integer(0, 32, [0, 8])), absent: AUTO, applies: hasMemory,
      help: 'States beyond the measured ones, such as a speed where only positions were measured.',
    },
    history: {
      label: 'History', domain: orAuto(integer(0, 10_000, [0, 100])), absent: AUTO, applies: hasMemory,
      help: 'How many rows before a start the model reads, to tell the hidden states and see through noise.',
    },
    drifting: {
      label: 'Drifting states', domain: text(1000), absent: 'auto', applies: hasMemory,
      help: 'The states whose level nothing depends on, such as a free position: their numbers with commas between, none or auto.',
    },
    inputHold: {
      label: 'Inputs between rows', domain: choice({ line: 'Go straight', step: 'Are held', auto: 'From the data' }), absent: 'line', applies: hasMemory,
      help: 'Whether an input goes straight from one row to the next, or keeps its value until the next.',
    },
    inputDelay: {
      label: 'Dead time', domain: orAuto(integer(0, 10_000, [0, 100])), absent: 0, applies: hasMemory,
      help: 'How many rows pass before an input has any effect.',
    },
    evolution: {
      label: 'The system is', domain: choice({ flow: 'A flow', map: 'A map', auto: 'From the data' }), absent: 'flow', applies: hasMemory,
      help: 'A map jumps from row to row and has no states between them, so the semigroup law holds by itself.',
    },
    backbone: {
      label: 'Backbone', domain: titlesOf({ ...BACKBONES, auto: { title: 'From the data' } }), absent: 'dense', applies: isOnGrid,
      help: 'The kind of network inside each block.',
    },
    block: {
      label: 'Block', domain: choice({ osg: 'OSG: times Δ', saturating: 'OSG: times Δ / (Δ + τ)', gated: 'OSG: gated pair', resnet: 'Plain ResNet' }),
      absent: 'osg',
     
      help: 'What the network’s output is multiplied by; with OSG a step of no time changes nothing. A gated pair is two networks, mixed by the lag.',
    },
    blocks: {
      label: 'Blocks', domain: integer(1, 8), absent: 1,
      help: 'How many blocks share each step, one after the other.',
    },
    sharedWeights: {
      label: 'Shared weights', domain: SWITCH, absent: false,
      help: 'Whether all blocks are one network used again, or each has its own weights.',
    },
    depth: {
      label: 'Depth', domain: integer(1, 8), absent: 3,
      help: 'The number of hidden layers in each block.',
    },
    width: {
      label: 'Width', domain: log(integer(1, 512, [4, 128])), absent: 60,
      help: 'The number of neurons, or channels, in each hidden layer.',
    },
    substeps: {
      label: 'Substeps', domain: integer(1, 16, [1, 8]), absent: 1,
      help: 'The neural ODE’s Runge–Kutta steps in one lag.',
    },
    stencil: {
      label: 'Stencil', domain: orAuto(integer(1, 63, [3, 17])), absent: 9, applies: (e) => readsSize(e, 'stencil'),
      help: 'How many neighbouring nodes each node sees, along each side.',
    },
    modes: {
      label: 'Fourier modes', domain: orAuto(integer(1, 64, [2, 16])), absent: 12, applies: (e) => readsSize(e, 'modes'),
      help: 'How many of the longest waves the operator mixes, in each direction.',
    },
    transforms: {
      label: 'Fourier transforms', domain: choice({ folded: 'Folded', plain: 'Plain' }), absent: 'plain', applies: (e) => readsSize(e, 'transforms'),
      help: 'Folded transforms of a plane take a quarter of the products on the CPU. Only their rounding differs.',
    },
    trainingGrid: {
      label: 'Training grid', domain: orAuto(integer(0, 1024, [0, 64])), absent: 0,
      applies: (e) => (isMeasured(e) ? isOnGrid(e) : (backboneOf(e)?.fitsAnyGrid ?? false)),
      help: 'Trains on only this many nodes along the longest side, and still predicts on the whole grid; 0 trains on all.',
    },
    conserved: {
      label: 'Conserved means', domain: text(1000), absent: 'none', applies: isOnGrid,
      help: 'The fields whose mean over the grid the model keeps exactly: their numbers with commas between, or none.',
    },
    normalise: {
      label: 'Normalise', domain: SWITCH, absent: true,
      help: 'Whether states are scaled to [−1, 1] before the network sees them.',
    },
    tau: {
      label: 'Time scale τ', domain: TIME_SCALE, absent: 1, applies: simulated,
      help: 'The unit of time inside a block, which multiplies its output by Δ / τ.',
    },
    longTau: {
      label: 'Time scale, long model', domain: TIME_SCALE, absent: 100, applies: hasLongModel,
      help: 'The unit of time inside the second network.',
    },
    longBalance: {
      label: 'Balance the long model', domain: SWITCH, absent: false, applies: hasLongModel,
      help: 'Shrinks states that jump far in one step, so that their errors do not drown those of the slow states.',
    },
    tauLags: {
      label: 'Time scale in lags', domain: orAuto(log(number(0.01, 1e4, [1, 100]))), absent: 10, applies: isMeasured,
      help: 'The unit of time inside a block, in median lags, so that seconds and years train alike.',
    },
  }),
  ...group('training', 'training', {
    effort: {
      label: 'Effort', domain: choice({ quick: 'Quick', normal: 'Normal', high: 'High' }), absent: 'normal', applies: auto,
      help: 'How many trials choose the set-up, and how long training then goes on.',
    },
    rollout: {
      label: 'Steps in a window', domain: orAuto(log(integer(1, 1000, [2, 200]))), absent: AUTO,
      applies: (e) => auto(e) || isOnGrid(e),
      help: 'How many steps the model is rolled out for from each start in training, which steadies long forecasts. Outside the auto recipe, auto is 1.',
    },
    jitter: {
      label: 'Jitter', domain: number(0, 1, [0, 0.1]), absent: 0, applies: isOnGrid,
      help: 'Roughens the first field of each training burst by up to this much, where the data spans −1 to 1, so that the model learns to damp ripples that the data never shows.',
    },
    stride: {
      label: 'Rows in a step', domain: orAuto(log(integer(1, 100_000, [1, 100]))), absent: AUTO, applies: hasMemory,
      help: 'How many rows a training step spans on average, so that a window of oversampled data still covers its motion.',
    },
    linearStart: {
      label: 'Networks start from', domain: choice({ trained: 'The linear model', regression: 'A regression' }), absent: 'regression', applies: hasMemory,
      help: 'From the linear model a network ends no worse than that. A regression is quicker, and has fewer trials.',
    },
    decay: {
      label: 'Weight decay', domain: orAuto(number(0, 10, [0, 1])), absent: 0, applies: hasMemory,
      help: 'Draws the perceptrons towards zero, and so the model towards a linear one, where the rows leave it free.',
    },
    chosen: {
      label: 'Chosen by trials', domain: text(200), absent: '', applies: auto, isRecord: true,
      help: 'The settings whose values the auto recipe chose.',
    },
    winner: {
      label: 'Winner', domain: text(20), absent: '', applies: hasMemory, isRecord: true,
      help: 'The method whose model “best” kept.',
    },
    metric: {
      label: 'Metric', domain: choice({ squared: 'Squared distance', norm: 'Distance', relative: 'Relative distance' }), absent: 'norm',
     
      help: 'How a loss measures the error between two states.',
    },
    optimiser: {
      label: 'Optimiser', domain: titlesOf(OPTIMISERS), absent: 'soap',
      help: 'SOAP is Adam along each layer’s natural directions: slower steps, but far fewer. Levenberg–Marquardt solves a least-squares problem at each step, and is the most accurate.',
    },
    rate: {
      label: 'Learning rate', domain: log(number(1e-8, 100, [1e-4, 0.1])), absent: 3e-3,
      help: 'The largest size of the optimiser’s steps.',
    },
    lmDamping: {
      label: 'Damping of a batch', domain: log(number(1e-6, 1e6, [0.01, 100])), absent: 1,
      help: 'Levenberg–Marquardt’s damping on a batch that is not all the data, in mean squared residuals.',
    },
    schedule: {
      label: 'Rate schedule', domain: choice({ cosine: 'Cosine', cyclic: 'Cyclic' }), absent: 'cosine',
      help: 'The rate either falls smoothly to zero, or rises and falls in shrinking cycles.',
    },
    gain: {
      label: 'Initial weight size', domain: log(number(0.01, 10, [0.1, 2])), absent: 1,
      help: 'Multiplies Glorot’s initial weights; smaller ones start from a smoother function.',
    },
    batch: {
      label: 'Batch', domain: log(integer(1, 10_000, [1, 256])), absent: 32,
      help: 'How many bursts each training step looks at.',
    },
    parts: {
      label: 'Parts of a batch', domain: integer(1, 64, [1, 8]), absent: 1,
      help: 'Cuts a batch into equal parts, which spare cores share under Adam or SOAP. It pays where a step takes over 10 ms.',
    },
    steps: {
      label: 'Steps', domain: orAuto(log(integer(1, 100_000_000, [100, 100_000]))), absent: 8000,
      help: 'How many training steps each network takes.',
    },
    validation: {
      label: 'Validation', domain: choice({ none: 'None', dynamic: 'Split afresh each epoch', fixed: 'Split once' }), absent: 'none',
     
      help: 'Holds back a tenth of the bursts, and keeps the weights that do best on them.',
    },
    stopAtNoise: {
      label: 'Stop at the noise', domain: SWITCH, absent: false, applies: simulated,
      help: 'Ends training once the network fits the bursts more closely than the true system could.',
    },
    tuning: {
      label: 'Methods’ own settings', domain: text(2000), absent: '',
      help: 'Where a method departs from the shared settings, such as lisg.rate=0.5; or none. A setting that you give holds for all.',
    },
    engine: {
      label: 'Engine', domain: choice({ auto: 'Auto', wasm: 'CPU (SIMD)', webgpu: 'GPU (WebGPU)' }), absent: 'auto',
      help: 'Where training runs; Auto takes the faster. Only the CPU repeats a run to the last digit everywhere.',
    },
  }),
  ...group('scoring', 'scoring', {
    horizon: {
      label: 'Steps ahead', domain: log(integer(1, 100_000, [1, 1000])), absent: 200, invalidates: 'test data',
      help: 'How many steps each test prediction is rolled out for.',
    },
    testRuns: {
      label: 'Test trajectories', domain: integer(1, 1000, [1, 100]), absent: 100,
      applies: simulated, invalidates: 'test data',
      help: 'How many unseen starts the figures are averaged over.',
    },
    testStarts: {
      label: 'Test starts', domain: choice({ anywhere: 'Anywhere in the ranges', staying: 'Staying in the ranges' }), absent: 'anywhere',
      applies: (e) => typed(e) && !isOnGrid(e), invalidates: 'test data',
      help: 'Staying tests only on starts whose true trajectories keep within the ranges, where training had data.',
    },
    partitions: {
      label: 'Partitions', domain: integer(2, 1000, [2, 100]), absent: 100,
      help: 'In how many random ways the time span is cut into steps, to measure the spread σ.',
    },
  }),
  ...group('equations', 'training', {
    modelEquations: {
      label: 'Equations to fit', domain: text(MAX_CHARACTERS), absent: '', applies: isRead('modelEquations'),
      help: 'The equations whose constants are fitted. Beside data, --equations gives them.',
    },
    free: {
      label: 'What is fitted', domain: text(10_000), absent: '', applies: isRead('free'),
      help: 'Constants and starts, such as a,b,x(0). If it is empty: the constants with no value, or all if each has one. An open start is always fitted.',
    },
    observe: {
      label: 'Columns measure', domain: text(10_000), absent: '', applies: isRead('observe'),
      help: 'COLUMN=FORMULA, such as conc=A/V, for each column that is not named after a state; or auto, which tries each pairing.',
    },
    terms: {
      label: 'Terms', domain: text(10_000), absent: '', applies: isRead('terms'),
      help: 'What found equations may be made of: families (poly1 to poly7, trig, exp, log, rational, abs) and formulas, such as poly3,trig,x/(K+x).',
    },
    log: {
      label: 'Relative errors in', domain: text(10_000), absent: '', applies: (e) => !isOnGrid(e) && (isMeasured(e) || isRead('log')(e)),
      help: 'Columns that are positive, and whose errors are relative, with commas between. A network learns their logarithms.',
    },
    weights: {
      label: 'Noise of the columns', domain: choice({ auto: 'Each has its own', equal: 'Equal' }), absent: 'auto', applies: isRead('weights'),
      help: 'Whether each column is weighted by its own noise level, or all errors count alike.',
    },
  }),
  ...group('source', 'data', {
    equations: {
      label: 'Equations', domain: text(MAX_CHARACTERS), absent: '', applies: typed,
      help: 'Your own system, one equation a line.',
    },
    ranges: {
      label: 'Ranges', domain: text(10_000), absent: '', applies: typed, isRecord: true,
      help: 'The ranges that were suggested for the states: the low and the high end of each.',
    },
    data: {
      label: 'Data', domain: text(100_000), absent: '', applies: isMeasured,
      help: 'The measurements themselves, or their fingerprint.',
    },
    firstDate: {
      label: 'First date', domain: text(30), absent: '', applies: isMeasured, isRecord: true, invalidates: 'nothing',
      help: 'The date or the time of day from which the measurements’ times are counted.',
    },
    time: {
      label: 'Time column', domain: text(1000), absent: '', applies: isMeasured,
      help: 'Its name or number.',
    },
    state: {
      label: 'States', domain: text(10_000), absent: '', applies: isMeasured,
      help: 'Their names or numbers, with commas between.',
    },
    trajectory: {
      label: 'Trajectory column', domain: text(1000), absent: '', applies: isMeasured,
      help: 'The column that says which trajectory a row belongs to.',
    },
    decimal: {
      label: 'Decimal mark', domain: text(20), absent: '', applies: isMeasured,
      help: 'point or comma, where the file leaves it open.',
    },
    dateOrder: {
      label: 'Date order', domain: text(20), absent: '', applies: isMeasured,
      help: 'dmy, mdy or ymd, where the file leaves it open.',
    },
    encoding: {
      label: 'Encoding', domain: text(40), absent: '', applies: isMeasured,
      help: 'The file’s character encoding, such as windows-1251.',
    },
    delimiter: {
      label: 'Delimiter', domain: text(20), absent: '', applies: isMeasured,
      help: 'What stands between the columns.',
    },
    sheet: {
      label: 'Sheet', domain: text(1000), absent: '', applies: isMeasured,
      help: 'Which sheet of a workbook to read.',
    },
    input: {
      label: 'Inputs', domain: text(10_000), absent: '', applies: isMeasured,
      help: 'Columns that drive the system and are not forecast, or none. One that is constant in each run is a parameter.',
    },
    layout: {
      label: 'Layout', domain: text(20), absent: '', applies: isMeasured,
      help: 'plain, long (time, variable, value) or side-by-side (each run has its own columns).',
    },
    rowOrder: {
      label: 'Row order', domain: text(20), absent: '', applies: isMeasured,
      help: 'time to sort the rows, or file to take them as they stand.',
    },
    repeats: {
      label: 'Repeated times', domain: text(20), absent: '', applies: isMeasured,
      help: 'average them, spread them over the clock’s tick, or break the bursts there.',
    },
    sparse: {
      label: 'Sparse columns', domain: text(20), absent: '', applies: isMeasured,
      help: 'keep a column that is often empty, or drop what is incomplete.',
    },
    missing: {
      label: 'Missing values', domain: text(200), absent: '', applies: isMeasured,
      help: 'Numbers that stand for no value, such as -999, or none.',
    },
    array: {
      label: 'Arrays', domain: text(10_000), absent: '', applies: isMeasured,
      help: 'Which arrays of a file hold the states, with commas between.',
    },
    axes: {
      label: 'Axes', domain: text(40), absent: '', applies: isMeasured,
      help: 'What an array’s axes are, in order, such as trajectory,time,state, or for a field time,x,y.',
    },
    header: {
      label: 'Names are on line', domain: text(20), absent: '', applies: isMeasured,
      help: 'The line that names the columns, or none.',
    },
    gaps: {
      label: 'Gaps in time', domain: text(20), absent: '', applies: isMeasured,
      help: 'break the bursts at a lag far above the others, or bridge it.',
    },
    totals: {
      label: 'Totals', domain: text(20), absent: '', applies: isMeasured,
      help: 'drop the rows that sum up others, or keep them.',
    },
    field: {
      label: 'Field on a grid', domain: text(20), absent: '', applies: isMeasured,
      help: 'yes if the values are the nodes of a field, or no if they are separate states.',
    },
    edges: {
      label: 'Edges', domain: text(40), absent: '', applies: isMeasured,
      help: 'Of a field: periodic, repeated (periodic, with the last node the first again) or walls. For two axes, one word or two.',
    },
    timeStep: {
      label: 'Time between rows', domain: text(40), absent: '', applies: isMeasured,
      help: 'For a file with no time column, such as 0.01.',
    },
    rows: {
      label: 'Rows', domain: text(40), absent: '', applies: isMeasured,
      help: 'The first and the last row of each file to use, counted from 1, such as 101:500. Either may be left out.',
    },
    pulses: {
      label: 'Pulses', domain: text(10_000), absent: '', applies: isMeasured,
      help: 'The inputs that mark events such as doses, and are zero where they are empty; or none.',
    },
    delays: {
      label: 'Delay coordinates', domain: integer(1, 64, [1, 8]), absent: 1, applies: (e) => isMeasured(e) && !isOnGrid(e),
      help: 'For a single column: how many of its values, one usual lag apart, make one state.',
    },
  }),
};

export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

export function keysThatApply(experiment: Experiment): SettingKey[] {
  return SETTING_KEYS.filter((key) => SETTINGS[key].applies?.(experiment) ?? true);
}
