import { firstDateOf } from '../../data/calendar';
import type { Experiment } from '../../experiment/experiment';
import { presetFor } from '../../experiment/settings/presets';
import { USUALLY_SHOWN } from '../../experiment/links/link';
import { Cancelled } from '../../jobs/thread';
import { isMeasured } from '../../kinds';
import { BEST_METHOD, type MethodName, PAPER_METHODS } from '../../methods';
import { indexOfName, READING_KEYS, type ReadOptions, splitNames } from '../../readers/options';
import { connectReader } from '../../workers/connect';
import type { SampleName } from '../../problems/samples';
import type { TableReading } from '../../workers/reader.worker';
import { attempt, dismissMessages, report } from '../kit/notices';
import { explainFailure } from '../kit/wording';
import { NOT_SET_UP, showExperiment, switchExperiment, switchSettings } from '../state/experiment';
import { keepFiles } from '../state/kept-measurements';
import { lacksMeasurements } from '../state/selectors';
import { getState } from '../state/store';
import { type Draft, useTables } from './table-state';

const reader = connectReader();

function optionsOf(from: ReadOptions): ReadOptions {
  return Object.fromEntries(READING_KEYS.map((key) => [key, from[key] ?? '']));
}

/** Drops from `log` the columns that the new data lacks, since they would be refused. */
function stillLogged(log: string, states: string[]): string {
  return splitNames(log, states)
    .filter((name) => indexOfName(states, name) >= 0)
    .join();
}

/** A first series gets `BEST_METHOD`, unless the user chose methods. Fields cannot use that method. */
function lossFor(
  { data, loss, recipe, system }: Experiment,
  isSeries: boolean,
): { loss?: MethodName[] } {
  if (!isSeries) return loss.includes(BEST_METHOD) ? { loss: PAPER_METHODS } : {};
  const isUsual =
    loss.join() === PAPER_METHODS.join() && (recipe === 'auto' || !isMeasured({ system }));
  return !data && isUsual ? { loss: [BEST_METHOD] } : {};
}

function update(changes: Partial<Draft>): void {
  useTables.setState(({ draft }) => ({ draft: draft && { ...draft, ...changes } }));
}

export function discardDraft(): void {
  reader.close();
  useTables.setState({ draft: undefined });
}

async function read(draft: Omit<Draft, 'busy'>): Promise<TableReading | undefined> {
  if (useTables.getState().draft?.busy) reader.close();
  useTables.setState({ draft: { ...draft, busy: true, refusal: undefined } });
  try {
    const reading = await reader.call((api) => api.read(draft.files, draft.options, draft.awaited));
    update({ reading, busy: false });
    return reading;
  } catch (error) {
    if (!(error instanceof Cancelled)) discardDraft();
    report(error, 'The file could not be read', () => read(draft));
  }
}

function readAsIn(experiment: Experiment, files: File[]): Promise<TableReading | undefined> {
  const { delays, data, log } = experiment;
  return read({
    files,
    options: optionsOf(experiment),
    delays,
    awaited: data,
    ...(log && { log: true }),
  });
}

function readAfresh(files: File[]): Promise<TableReading | undefined> {
  return read({ files, options: {}, delays: 1 });
}

/** Shows how the files are read. Those that a fingerprint was waiting for are used at once. */
export async function openTables(files: File[]): Promise<void> {
  const state = getState();
  if (!lacksMeasurements(state)) return void (await readAfresh(files));
  const reading = await readAsIn(state.experiment, files);
  if (reading?.found?.data === state.experiment.data) await acceptDraft();
  // Other files need not have the columns that the link names.
  else if (reading?.fault && Object.values(optionsOf(state.experiment)).some(Boolean))
    await readAfresh(files);
}

export function openSample(name: SampleName, options: ReadOptions = {}): Promise<void> {
  return attempt('The sample could not be made', async () => {
    const text = await connectReader().once((api) => api.sampleTable(name));
    await read({ files: [new File([text], `simulated-${name}.csv`)], options, delays: 1 });
  });
}

/** Closes the measurements, and returns to the invitation to open a file. */
export function startAfresh(): void {
  void showExperiment(presetFor('data', 'auto'));
}

export function reviewTables(files: File[]): void {
  void readAsIn(getState().experiment, files);
}

export function correctDraft(options: ReadOptions): void {
  const { draft } = useTables.getState();
  if (draft) void read({ ...draft, awaited: undefined, options: { ...draft.options, ...options } });
}

/** Roles name the columns on show, so a layout that was only guessed is kept with them. */
export function correctRoles(roles: ReadOptions): void {
  const layout = useTables.getState().draft?.reading?.preview.taken.layout;
  correctDraft(layout && layout !== 'plain' ? { layout, ...roles } : roles);
}

/** Changes what the columns are, so their roles are guessed afresh. */
export function reshapeDraft(options: ReadOptions): void {
  correctDraft({ time: '', state: '', input: '', trajectory: '', ...options });
}

export function setDraftDelays(delays: number): void {
  update({ delays, refusal: undefined });
}

export function setDraftLog(log: boolean): void {
  update({ log, refusal: undefined });
}

/** Makes the draft the experiment's data. If that is refused, the draft says why. */
export async function acceptDraft(): Promise<void> {
  const { draft } = useTables.getState();
  if (!draft?.reading?.found || draft.busy) return;
  const { measurements, data, summary, offersDelays, offers } = draft.reading.found;
  const { experiment, page } = getState();
  const delays = offersDelays ? draft.delays : 1;
  // Only the auto recipe handles an input that varies in time.
  const isDriven = summary.inputs.length > summary.parameters.length;
  const firstDate = firstDateOf(measurements.calendar);
  const offered = offers.find(({ key }) => key === 'log')?.names.join();
  const kept = data === experiment.data ? experiment.log : '';
  const log =
    offered && draft.log !== undefined ? (draft.log ? kept || offered : '') : experiment.log;
  const isSame =
    log === experiment.log &&
    data === experiment.data &&
    delays === experiment.delays &&
    firstDate === experiment.firstDate;
  update({ busy: true });
  dismissMessages();
  const switched = await (isSame
    ? switchExperiment(experiment, { measurements })
    : switchSettings(
        {
          data,
          delays,
          firstDate,
          ...(!summary.grid && { log: stillLogged(log, measurements.stateNames) }),
          ...optionsOf(draft.options),
          ...(isDriven && { recipe: 'auto' }),
          ...lossFor(experiment, !summary.grid),
        },
        { measurements, page: { ...page, ...USUALLY_SHOWN, view: undefined }, racing: false },
      ));
  if (switched.status === 'switched') {
    useTables.setState({ used: { files: draft.files, data } });
    void attempt('The files could not be kept', () => keepFiles(data, draft.files));
    return discardDraft();
  }
  // A refusal is shown in the preview, which would cover a notice.
  const refusal =
    switched.status === 'refused' ? explainFailure(switched.error, NOT_SET_UP) : undefined;
  update({ busy: false, refusal });
}
