import { asAsked, differences, trainingKey } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { toLink } from '../../experiment/links/link';
import type { Result } from '../../experiment/result';
import { GALLERY_RECIPE, presetFor } from '../../experiment/settings/presets';
import { type MethodName, PAPER_METHODS } from '../../methods';
import { messageOf } from '../../numerics/input-error';
import { isBuiltIn } from '../../problems/system-settings';
import { formatList } from '../kit/format';
import { dismiss, notify, report } from '../kit/notices';
import { quotedLabel } from '../kit/wording';
import { showExperiment, type SwitchOptions } from './experiment';
import { adoptResults, openResults, readModels } from './models';
import { shownExperiment } from './selectors';
import { getState, setState, subscribe } from './store';

const MOST_NAMED = 3;

/** The experiment that made a built-in system's pretrained models. */
export function galleryExperiment({
  system,
  loss,
}: Pick<Experiment, 'system' | 'loss'>): Experiment | undefined {
  if (!isBuiltIn(system)) return undefined;
  const held = loss.filter((name) => PAPER_METHODS.includes(name));
  return { ...presetFor(system, GALLERY_RECIPE), loss: held.length > 0 ? held : PAPER_METHODS };
}

/** The losses of an experiment whose weights the gallery holds. */
export function galleryLosses(experiment: Experiment): MethodName[] {
  const gallery = galleryExperiment(experiment);
  if (!gallery || experiment.engine === 'webgpu') return [];
  const isAlike = (loss: MethodName): boolean =>
    trainingKey(asAsked(experiment), loss) === trainingKey(gallery, loss);
  return experiment.loss.filter((loss) => gallery.loss.includes(loss) && isAlike(loss));
}

async function fetchModelFile(name: string): Promise<Blob> {
  const response = await fetch(`gallery/${name}.json`);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.blob();
}

/** A slow download must not undo a change made meanwhile, so then its models go unused. */
async function withModels(
  { system, loss }: Experiment,
  show: (results: Result[]) => unknown,
  retry: () => unknown,
): Promise<void> {
  const asked = toLink(shownExperiment(getState()));
  const isWanted = (): boolean => toLink(shownExperiment(getState())) === asked;
  setState(({ downloads }) => ({ downloads: downloads + 1 }));
  try {
    const files = await Promise.all(loss.map((name) => fetchModelFile(`${system}-${name}`)));
    const results = await readModels(files);
    if (isWanted()) await show(results);
  } catch (error) {
    if (!isWanted()) return;
    // A damaged download is worth another try too, so it is not reported as bad input.
    report(new Error(messageOf(error)), 'The trained models could not be downloaded', retry);
  } finally {
    setState(({ downloads }) => ({ downloads: downloads - 1 }));
  }
}

/** Shows the gallery's models in place of the runs that would train to them. */
export async function recallFromGallery(): Promise<void> {
  const { experiment, runs } = getState();
  const loss = galleryLosses(experiment).filter((name) =>
    runs.some((run) => run.loss === name && !run.result),
  );
  const adopt = (results: Result[]): void => adoptResults(results, 'pretrained');
  if (loss.length > 0) await withModels({ ...experiment, loss }, adopt, recallFromGallery);
}

/** Moves to an experiment that the gallery holds, and shows its models as soon as they are here. */
export async function openPretrained(
  experiment: Experiment,
  options?: SwitchOptions,
): Promise<boolean> {
  const switched = await showExperiment(experiment, {
    ...options,
    racing: false,
    given: { runs: [] },
  });
  if (switched) await recallFromGallery();
  return switched;
}

/** The offer stands until the next change. */
function offerWayBack(mine: Experiment, replaced: string[]): void {
  const named = replaced.slice(0, MOST_NAMED).map(quotedLabel);
  const more = replaced.length > MOST_NAMED ? [`${replaced.length - MOST_NAMED} more`] : [];
  const list = formatList([...named, ...more]);
  const run = async (): Promise<unknown> =>
    (await showExperiment(mine, { racing: false })) &&
    setState(({ experiment }) => ({ linked: experiment }));
  const notice = notify(`The trained models come with their own settings, so ${list} changed.`, {
    label: 'Back to mine',
    run,
  });
  const stop = subscribe(({ pending }) => {
    if (!pending) return;
    dismiss(notice);
    stop();
  });
}

/** Opens the gallery's models of the present system, and says which settings that changes. */
export async function showTrained(): Promise<void> {
  const mine = shownExperiment(getState());
  const gallery = galleryExperiment(mine);
  if (!gallery) return;
  async function open(results: Result[]): Promise<void> {
    const replaced = differences(asAsked(mine), gallery!).filter((name) => name !== 'loss');
    if ((await openResults(results, 'pretrained')) && replaced.length > 0)
      offerWayBack(mine, replaced);
  }
  await withModels(gallery, open, showTrained);
}
