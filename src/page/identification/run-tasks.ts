import '../../equations/reader';
import { create } from 'zustand';
import type { Measured } from '../../data/measured-fields';
import { USUALLY_SHOWN } from '../../experiment/links/link';
import { presetOf } from '../../experiment/settings/presets';
import { ANY_PAIRING } from '../../identification/fit/binding';
import { objectionTo } from '../../kinds';
import { BEST_METHOD, DISCOVERY_METHOD, FIT_METHOD, METHODS } from '../../methods';
import type { Value } from '../../numerics/domain';
import { sum } from '../../numerics/statistics';
import { READING_KEYS } from '../../readers/options';
import { connectReader } from '../../workers/connect';
import { attempt } from '../kit/notices';
import { changeSettings, type SwitchOptions } from '../state/experiment';
import { keepFiles, keptFiles } from '../state/kept-measurements';
import { keepReplaced, ownEquations } from '../state/own-equations';
import { train } from '../state/race';
import { remembered } from '../state/remembered';
import { phaseOf, shownExperiment } from '../state/selectors';
import { getState, subscribe } from '../state/store';
import { setPage } from '../state/view';
import type { ViewId } from '../state/views';

/* The three tasks on measurements: forecasting, fitting equations and finding them. */

type Changes = Record<string, Value>;

/** Larger files take too long to read again, and are fitted as they were read. */
const MOST_BYTES_REREAD = 10e6;

const kept = remembered<{ text: string }>('model-equations');

/** The equations to fit, for as long as they are not the experiment's. */
export const useModelText = create<{ typed?: string }>(() => ({}));

/** A later task takes over from one that is still reading its files. */
let latest = 0;

export function lastModelText(): string {
  const { text } = kept.read();
  return typeof text === 'string' ? text : '';
}

export function typeModel(text: string): void {
  useModelText.setState({ typed: text });
  kept.write({ text });
}

// Equations that arrive another way, such as by Back, replace what was being typed.
subscribe(({ experiment: { modelEquations } }, before) => {
  if (modelEquations && modelEquations !== before.experiment.modelEquations)
    useModelText.setState({ typed: undefined });
});

/** Applies the changes and shows `view`. It trains only if some run is not finished. */
async function run(view: ViewId, changes: Changes, options?: SwitchOptions): Promise<boolean> {
  latest++;
  const page = { ...getState().page, view, ...options?.page };
  const switched = await changeSettings(changes, { racing: true, ...options, page });
  if (switched && phaseOf(getState()) !== 'Done') train();
  return switched;
}

/** Trains the networks, with some data held out. With `beside`, the equations race against them. */
export function forecast(beside = false): void {
  const shown = shownExperiment(getState());
  const usual = presetOf(shown);
  const others = shown.loss.filter((loss) => !METHODS[loss].reads);
  if (others.length > 0 && shown.holdOut > 0) return void run('time', {});
  const loss = [
    ...(others.length > 0
      ? others
      : beside || objectionTo(BEST_METHOD, shown)
        ? usual.loss
        : [BEST_METHOD]),
    ...(beside ? shown.loss.filter((name) => !others.includes(name)) : []),
  ];
  void run('time', { loss, holdOut: shown.holdOut || usual.holdOut });
}

export function findEquations(): void {
  void run('discover', { loss: [DISCOVERY_METHOD], holdOut: 0 });
}

export function openFit(): void {
  latest++;
  setPage({ view: 'fit' });
}

/** Reads the files again for a fit, with inputs and across gaps. Undefined if that changes nothing. */
async function readingFor(
  settings: Record<'modelEquations' | 'observe' | 'free', string>,
): Promise<{ changes: Changes; measurements: Measured; files: File[] } | undefined> {
  const experiment = shownExperiment(getState());
  const files = await keptFiles(experiment.data);
  if (!files || sum(files.map(({ size }) => size)) > MOST_BYTES_REREAD) return undefined;
  const options = Object.fromEntries(READING_KEYS.map((key) => [key, experiment[key]]));
  const { data, corrections, measurements } = await connectReader().once((api) =>
    api.readForFit(files, options, settings),
  );
  if (data === experiment.data) return undefined;
  // Only the auto recipe handles an input that varies in time.
  const recipe = corrections.input ? 'auto' : experiment.recipe;
  return { files, measurements, changes: { ...(corrections as Changes), data, recipe } };
}

export function fitEquations(modelEquations: string): Promise<void> {
  return attempt('The equations could not be fitted', async () => {
    const ticket = ++latest;
    const { observe: said, free, loss } = shownExperiment(getState());
    const settings = { modelEquations, free, observe: said || ANY_PAIRING };
    const reading = await readingFor(settings);
    if (ticket !== latest) return;
    const changes = {
      ...settings,
      ...(!loss.includes(FIT_METHOD) && { loss: [FIT_METHOD], holdOut: 0 }),
    };
    if (!reading) return void (await run('fit', changes));
    const { measurements, files } = reading;
    if (await run('fit', { ...changes, ...reading.changes }, { measurements, page: USUALLY_SHOWN }))
      await keepFiles(String(reading.changes.data), files);
  });
}

/** Makes the text the system, to simulate and to train on. */
export function takeIntoEditor(equations: string): void {
  keepReplaced(getState().experiment.equations || (ownEquations()?.equations ?? ''));
  const page = { ...getState().page, ...USUALLY_SHOWN, view: undefined };
  void changeSettings({ equations, across: '' }, { page, racing: false });
}
