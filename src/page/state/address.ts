import { hasEquations, parseLink, toLink, USUALLY_SHOWN } from '../../experiment/links/link';
import { attempt, dismissMessages, notify } from '../kit/notices';
import { withLabels } from '../kit/wording';
import { dropWaitingAddress, writeAddress } from './address-bar';
import { equationReaderArrival } from './equation-reader';
import { showExperiment } from './experiment';
import { preferredView } from './layout';
import { OPENING } from './opening';
import { parseTypedLink } from './prepare';
import { galleryExperiment, galleryLosses } from './pretrained';
import { linkOf, replayable } from './selectors';
import { getState, setState, subscribe } from './store';

/** A link that opens the opening race. Any other names an experiment, even if it has no settings. */
const EMPTY_LINK = /^#?(theme=\w*)?$/;

const linkListeners = new Set<(link: string) => void>();
let linksOpening = 0;
let latestLink = '';
/** The link of the experiment that was last written to the address. */
let written = '';

async function openOpening(link: string): Promise<void> {
  const page = { ...parseLink(link).page, view: preferredView() };
  if (getState().runs.length === 0) setState({ page });
  await showExperiment(OPENING, { page, racing: false });
}

/** Applies a link as if it had been opened. What is wrong in it is named, and the rest applies. */
async function openLink(link: string): Promise<void> {
  const lacksLags = hasEquations(link) && !/lag-min=|#~/.test(link);
  const parsed = lacksLags ? await parseTypedLink(link) : parseLink(link);
  if (link !== latestLink) return;
  const { experiment: named, problems, isWhole, page: keys } = parsed;
  const { run, trained, ...page } = keys;
  for (const fault of problems) notify(withLabels(fault));
  const lacksModels = trained === '1' && galleryLosses(named).length === 0;
  // The gallery once held other recipes. Training them gives the digits that such a link showed.
  const isRetired = lacksModels && isWhole && !page.lesson;
  const experiment = lacksModels && !isRetired ? (galleryExperiment(named) ?? named) : named;
  const trains = isRetired || (run === '1' && trained !== '1');
  if (isRetired)
    notify(
      'The gallery has other models now, so this link’s are trained here, to the same digits.',
    );
  else if (trained === '1' && galleryLosses(experiment).length === 0)
    notify('Only the built-in systems come with trained models. Press Train.');

  // On a first load the theme and the layout need not wait for the experiment. A sweep of it must.
  if (getState().runs.length === 0)
    setState({ page: { ...page, vary: undefined, seeds: undefined } });
  await showExperiment(experiment, { page, racing: trains || undefined });
  const { runs, pending } = getState();
  // A first link that is refused leaves no earlier work to fall back on.
  if (runs.length === 0 && !pending)
    await showExperiment(parseLink(`#system=${experiment.system}`).experiment, {
      page: { ...page, ...USUALLY_SHOWN },
    });
}

function showInAddress(): void {
  const state = getState();
  if (state.pending || state.runs.length === 0) return;
  const experiment = toLink(state.experiment);
  // An embed shares its host's history, whose Back button is not ours to fill.
  const isNew = linksOpening === 0 && experiment !== written && !state.page.embed;
  written = experiment;
  writeAddress(linkOf(state), isNew);
}

async function readAddress(link: string): Promise<void> {
  latestLink = link;
  const arrival = hasEquations(link) && equationReaderArrival();
  if (arrival) return arrival.then(() => (link === latestLink ? readAddress(link) : undefined));
  linksOpening++;
  dropWaitingAddress();
  dismissMessages();
  const open = EMPTY_LINK.test(link) ? openOpening : openLink;
  const opened = attempt('The link could not be opened', () => open(link));
  for (const listener of linkListeners) listener(link);
  await opened;
  showInAddress();
  linksOpening--;
}

/** Opens a link in place of the present address, without an entry for Back. */
export function redirect(link: string): void {
  void readAddress(link);
}

/** Tells of each link as it begins to open. Returns the function that stops it. */
export function onLinkOpening(listener: (link: string) => void): () => void {
  linkListeners.add(listener);
  return () => linkListeners.delete(listener);
}

/** Keeps the address bar and the store in step. Each new experiment is an entry for Back. */
export function followAddress(): void {
  subscribe((state, before) => {
    const keys = ['experiment', 'page', 'engine', 'generation'] as const;
    const isTimed =
      state.experiment.seconds > 0 && replayable(state).timed !== replayable(before).timed;
    if (isTimed || keys.some((key) => state[key] !== before[key])) showInAddress();
  });
  addEventListener('hashchange', () => void readAddress(location.hash));
  void readAddress(location.hash);
}
