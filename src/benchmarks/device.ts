import { gpuFailure } from '../engines/engine';
import { findGpu, loadWasmEngine } from '../engines/load-engine';
import type { Experiment } from '../experiment/experiment';
import type { ColumnName, DeviceReport } from './device-report';
import { setUpTensorFlow } from './tensorflow';
import { type Effort, forSlowWork, USUAL_EFFORT } from './timing';
import { type Contender, plainContender, stepRates, timedExperiment } from './training-work';

/* This module brings TensorFlow.js with it: import it lazily, in a worker. */

const tf = setUpTensorFlow();

type Entrant = [ColumnName, Contender];

interface DeviceCase {
  title: string;
  experiment: Experiment;
  /** A step takes seconds, and more memory than plain TensorFlow.js can address. */
  isLarge?: boolean;
}

const CASES: DeviceCase[] = [
  { title: 'Linear system', experiment: timedExperiment('linear', 'paper') },
  { title: 'Pendulum', experiment: timedExperiment('pendulum', 'paper') },
  { title: 'Glycolytic oscillator', experiment: timedExperiment('glycolytic', 'paper') },
  { title: 'Burgers, CNN', experiment: timedExperiment('inviscid-burgers', 'fast') },
  {
    title: 'Navier–Stokes, FNO at 32²',
    experiment: { ...timedExperiment('navier-stokes', 'fast'), transforms: 'folded' },
  },
  {
    title: 'Navier–Stokes, FNO at 64²',
    experiment: timedExperiment('navier-stokes', 'paper'),
    isLarge: true,
  },
];

async function findEntrants(): Promise<{ report: DeviceReport; onGpu: Entrant[] }> {
  const offer = await findGpu();
  if (!offer) return { report: { gpu: 'none', rows: [] }, onGpu: [] };
  const gpu = offer.software ? 'software' : 'hardware';
  const report: DeviceReport = { gpu, adapter: offer.name, rows: [] };
  try {
    const engine = await offer.load();
    await import('@tensorflow/tfjs-backend-webgpu');
    const onGpu: Entrant[] = [
      ['webgpu', { engine }],
      ['plainWebgpu', plainContender(tf, 'webgpu')],
    ];
    return { report, onGpu };
  } catch (error) {
    return { report: { ...report, failure: gpuFailure('could not be used', error) }, onGpu: [] };
  }
}

/** Times both engines and plain TensorFlow.js in a browser. `onProgress` gets each row as it comes. */
export async function benchmarkDevice(
  onProgress?: (report: DeviceReport, fraction: number) => void,
  count = CASES.length,
  effort: Effort = USUAL_EFFORT,
): Promise<DeviceReport> {
  const { report, onGpu } = await findEntrants();
  const onCpu: Entrant[] = [
    ['wasm', { engine: await loadWasmEngine() }],
    ['plainWasm', plainContender(tf, 'wasm')],
  ];
  for (const [index, { title, experiment, isLarge }] of CASES.slice(0, count).entries()) {
    // An emulated GPU would spend minutes on the larger networks.
    const sides = report.gpu === 'software' && index > 0 ? [onCpu] : [onCpu, onGpu];
    const entrants = sides.flatMap((side) => (isLarge ? side.slice(0, 1) : side));
    const contenders = entrants.map(([, contender]) => contender);
    const rates = await stepRates(experiment, contenders, isLarge ? forSlowWork(effort) : effort);
    const figures = Object.fromEntries(entrants.map(([column], i) => [column, rates[i]]));
    report.rows.push({ case: title, ...figures });
    onProgress?.(report, (index + 1) / count);
  }
  return report;
}
