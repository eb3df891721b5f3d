import { asAsked, differences } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { toLink } from '../../experiment/links/link';
import type { Result } from '../../experiment/result';
import { messageOf } from '../../numerics/input-error';
import { formatList } from '../kit/format';
import { dismiss, notify, report } from '../kit/notices';
import { quotedLabel } from '../kit/wording';
import { showExperiment } from './experiment';
import { adoptResults, openResults, readModels } from './models';
import { galleryExperiment, galleryLosses } from './pretrained';
import { shownExperiment } from './selectors';
import { getState, setState, subscribe } from './store';

const MOST_NAMED = 3;

async function fetchModelFile(name: string): Promise<Blob> {
  const response = await fetch(`gallery/${name}.json`).catch(() => {
    throw new Error(
      'there is no connection, and this browser has not stored them. Press Train to train them here. Once you are online, “Use offline” can store the gallery',
    );
  });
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
async function recallFromGallery(): Promise<void> {
  const { experiment, runs } = getState();
  const loss = galleryLosses(experiment).filter((name) =>
    runs.some((run) => run.loss === name && !run.result),
  );
  // Reset, pressed meanwhile, asks for untrained networks.
  const adopt = (results: Result[]): unknown =>
    getState().opened && adoptResults(results, 'pretrained');
  if (loss.length > 0) await withModels({ ...experiment, loss }, adopt, recallFromGallery);
}

/** Gives each experiment that is opened the gallery's models of it. */
export function followGallery(): void {
  subscribe(({ opened }, before) => {
    if (opened && opened !== before.opened) void recallFromGallery();
  });
}

/** The offer stands until the next change. */
function offerWayBack(mine: Experiment, replaced: string[]): void {
  const named = replaced.slice(0, MOST_NAMED).map(quotedLabel);
  const more = replaced.length > MOST_NAMED ? [`${replaced.length - MOST_NAMED} more`] : [];
  const list = formatList([...named, ...more]);
  const run = (): unknown => showExperiment(mine, { racing: false });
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
