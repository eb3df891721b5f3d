import { isMeasured, titleOf } from '../../kinds';
import { isInputError } from '../../numerics/input-error';
import { mean } from '../../numerics/statistics';
import { type Plan, type PlannedRun, planSweep } from '../../sweeps/plan';
import { sweepLink, sweepOfLink } from '../../sweeps/sweep';
import { connectSweep } from '../../workers/connect';
import { formatAmount, formatCount } from '../kit/format';
import { report } from '../kit/notices';
import { explain } from '../kit/wording';
import { showExperiment } from '../state/experiment';
import { keptMeasurements } from '../state/kept-measurements';
import { openResults } from '../state/models';
import { database, measurementsFor, unlessLarge } from '../state/storage';
import { getState as getPlayground } from '../state/store';
import { SweepRunner } from './sweep-runner';
import { missingRuns, useSweep } from './sweep-state';

const { getState, setState } = useSweep;

const MOST_TRIALS = 8;

const trialWorker = connectSweep();
let runner: SweepRunner | undefined;
/** Settles once the plan's stored results are in, and it has been checked against the memory. */
let prepared = Promise.resolve();

async function loadStoredResults(plan: Plan): Promise<void> {
  const { base } = plan.sweep;
  const isElsewhere = isMeasured(base) && base.data !== getPlayground().experiment.data;
  const [stored, saved, kept] = await Promise.all([
    database.all('sweepResults'),
    database.get('sweeps', plan.id),
    isElsewhere ? keptMeasurements(base.data) : undefined,
  ]);
  if (getState().plan !== plan) return;
  const known = plan.runs.flatMap(({ id }) =>
    stored.has(id) ? [[id, stored.get(id)!] as const] : [],
  );
  setState({
    results: new Map(known),
    measurements: saved?.measurements ?? kept ?? measurementsFor(base),
  });
}

async function check(plan: Plan): Promise<void> {
  if (getState().plan !== plan || missingRuns(getState()).length === 0) return;
  const experiments = plan.cells.map(({ experiment }) => experiment);
  try {
    await trialWorker.call((api) => api.check(experiments, getState().measurements));
  } catch (error) {
    // Any other failure will stop the sweep too, which reports it.
    if (isInputError(error)) setState({ fault: explain(error) });
  }
}

/** Times a few steps of runs from all over the first seed. */
async function timeTrials(plan: Plan): Promise<void> {
  const firstSeed = plan.runs.slice(0, Math.ceil(plan.runs.length / plan.sweep.seeds));
  const length = Math.min(MOST_TRIALS, firstSeed.length);
  const trials = Array.from(
    { length },
    (_, i) => firstSeed[Math.floor((i * firstSeed.length) / length)],
  );
  const seconds: number[] = [];
  for (const { experiment } of trials) {
    const state = getState();
    if (state.plan !== plan) return;
    if (state.fault || state.running || missingRuns(state).length === 0) break;
    seconds.push(await trialWorker.call((api) => api.secondsFor(experiment, state.measurements)));
  }
  trialWorker.close();
  if (seconds.length > 0) setState({ secondsPerRun: mean(seconds) });
}

/** Makes this the sweep on show, with whichever of its runs are known already. */
export function setPlan(plan: Plan): Promise<void> {
  runner?.close();
  trialWorker.close();
  runner = new SweepRunner(plan);
  setState({
    ...{ plan, fault: undefined, secondsPerRun: undefined, strayFiles: undefined },
    ...{ results: new Map(), refusals: new Map() },
  });
  prepared = loadStoredResults(plan).then(() => check(plan));
  // If a trial fails, the sweep only lacks an estimate of its time.
  prepared.then(() => timeTrials(plan)).catch(() => {});
  return prepared;
}

/** Lists the sweep on show among the earlier ones. */
export async function rememberSweep(): Promise<void> {
  const { plan, measurements } = getState();
  if (!plan) return;
  const { base, axes } = plan.sweep;
  const saved = {
    link: sweepLink(plan.sweep),
    title: `${titleOf(base.system)}: ${axes.map(({ name }) => name).join(' × ') || 'seeds'}`,
    savedAt: Date.now(),
    finished: missingRuns(getState()).length === getState().refusals.size,
    measurements: unlessLarge(measurements),
  };
  await database.put('sweeps', new Map([[plan.id, saved]]));
  setState({ savedAt: saved.savedAt });
}

export async function runSweep(): Promise<void> {
  const current = runner;
  setState({ running: true });
  await prepared;
  if (current !== runner || !getState().running) return;
  if (!current || getState().fault) return pauseSweep();
  void rememberSweep();
  try {
    await current.work();
  } catch (error) {
    report(error, 'The sweep stopped', runSweep);
  }
  if (current === runner) await rememberSweep();
}

export function pauseSweep(): void {
  runner?.pause();
  setState({ running: false });
}

/** The ids of the runs of the other sweeps in the list. */
async function runsOfOtherSweeps(plan: Plan): Promise<Set<string>> {
  const others = [...(await database.all('sweeps'))].filter(([id]) => id !== plan.id);
  const runs = others.flatMap(([, { link }]) => planSweep(sweepOfLink(link)).runs);
  return new Set(runs.map(({ id }) => id));
}

function questionOf(own: number, shared: number): string {
  if (own === 0) return 'Take this sweep off the list? Its results stay: other sweeps share them.';
  const spared = shared > 0 ? ` Other sweeps keep the ${formatCount(shared)} that they share.` : '';
  return `Forget the results of ${formatAmount(own, 'run')}?${spared}`;
}

/** If the user agrees, forgets the sweep and the results that no other sweep shares. */
export async function forgetSweep(agrees: (question: string) => boolean): Promise<void> {
  const { plan, results } = getState();
  if (!plan) return;
  const shared = await runsOfOtherSweeps(plan);
  const own = plan.runs.map(({ id }) => id).filter((id) => !shared.has(id));
  const done = own.filter((id) => results.has(id)).length;
  if (getState().plan !== plan || !agrees(questionOf(done, results.size - done))) return;
  runner?.close();
  await database.remove('sweepResults', own);
  await database.remove('sweeps', [plan.id]);
  setState({ savedAt: Date.now() });
  await setPlan(plan);
}

/** Shows a run in the page. One whose model is not at hand trains again, to the same digits. */
export function openSweepRun({ id, experiment }: PlannedRun): Promise<boolean> {
  const [result, { measurements }] = [runner?.models.get(id), getState()];
  return result
    ? openResults([result], 'opened', { measurements })
    : showExperiment({ ...experiment, engine: 'wasm' }, { measurements, racing: true });
}
