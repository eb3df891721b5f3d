import type { Experiment } from '../../experiment/experiment';
import { type PageKeys, parseLink, USUALLY_SHOWN } from '../../experiment/links/link';
import { isInputError } from '../../numerics/input-error';
import { planSweep, sweepId } from '../../sweeps/plan';
import { type Sweep, sweepFrom, sweepLink } from '../../sweeps/sweep';
import { suggestAxis } from '../../sweeps/variables';
import { explain } from '../kit/wording';
import type { SavedSweep } from '../state/database';
import { showExperiment } from '../state/experiment';
import { database, isSameExperiment } from '../state/storage';
import { getState as getPlayground } from '../state/store';
import { setPage } from '../state/view';
import { pauseSweep, runSweep, setPlan } from './sweep-run';
import { type Draft, namesSweep, useSweep } from './sweep-state';

const { getState, setState } = useSweep;

/** Lets a burst of typing pass before anything is planned. */
const TYPING_DELAY = 250;
const USUAL_SEEDS = '5';

let typing: ReturnType<typeof setTimeout> | undefined;
/** While a sweep opens, the address may still name the one before. */
let sweepsOpening = 0;

function draftOf(base: Experiment, { vary, seeds = '1' }: PageKeys): Draft {
  const axes = (vary?.split(';') ?? []).map((axis) => {
    const [name, ...values] = axis.split('=');
    return { name: name.trim(), values: values.join('=').replace(/,\s*/g, ', ') };
  });
  return { base: { ...base, engine: 'auto' }, axes, seeds };
}

function keysOf({ axes, seeds }: Draft): PageKeys {
  const written = axes.map(({ name, values }) => `${name}=${values.replace(/\s*,\s*/g, ',')}`);
  return { vary: written.join(';') || undefined, seeds };
}

/** Makes the address the sweep's link, if the page shows the sweep's experiment. */
function showInAddress(draft: Draft): void {
  if (isSameExperiment(draft.base, getPlayground().experiment)) setPage(keysOf(draft));
}

async function plan(draft: Draft): Promise<void> {
  clearTimeout(typing);
  typing = undefined;
  setState({ draft });
  try {
    const sweep = sweepFrom(draft.base, keysOf(draft));
    const isNew = sweepId(sweep) !== getState().plan?.id || getState().fault;
    const taken = isNew ? setPlan(planSweep(sweep)) : undefined;
    showInAddress(draft);
    await taken;
  } catch (error) {
    if (!isInputError(error)) throw error;
    pauseSweep();
    setState({ fault: explain(error) });
  }
}

export function editDraft(change: Partial<Draft>): void {
  const draft = { ...getState().draft!, ...change };
  setState({ draft });
  clearTimeout(typing);
  typing = setTimeout(() => void plan(draft), TYPING_DELAY);
}

/** Plans what has just been typed without waiting any longer. */
export function settleDraft(): void {
  if (typing) void plan(getState().draft!);
}

export function startSweep(): Promise<void> {
  settleDraft();
  return runSweep();
}

async function showBehind(draft: Draft): Promise<void> {
  const { experiment, pending, page } = getPlayground();
  // A pending switch may be an earlier sweep's, which this one must cancel.
  if (!pending && isSameExperiment(draft.base, experiment)) return;
  const { measurements } = getState();
  const next = { ...page, ...USUALLY_SHOWN, ...keysOf(draft) };
  await showExperiment(draft.base, { page: next, racing: false, measurements });
}

/** Shows a sweep from elsewhere, and its experiment in the page behind. */
export async function showSweep(sweep: Sweep | string): Promise<void> {
  const { experiment, page } = parseLink(typeof sweep === 'string' ? sweep : sweepLink(sweep));
  const draft = draftOf(experiment, page);
  sweepsOpening++;
  try {
    await plan(draft);
    if (getState().draft === draft) await showBehind(draft);
    showInAddress(getState().draft!);
  } finally {
    sweepsOpening--;
  }
}

/** The newest first. */
export async function earlierSweeps(): Promise<SavedSweep[]> {
  return [...(await database.all('sweeps')).values()].sort((a, b) => b.savedAt - a.savedAt);
}

/** Sweeps the page's experiment, over the same settings if it is of the same system. */
export function sweepThePage(): Promise<void> {
  const [{ experiment }, { draft }] = [getPlayground(), getState()];
  if (draft?.base.system === experiment.system) return plan(draftOf(experiment, keysOf(draft)));
  const axes = [suggestAxis(experiment, [])];
  return plan({ ...draftOf(experiment, {}), axes, seeds: USUAL_SEEDS });
}

/** Shows the sweep of the address, if it has one. */
export function followSweepLink(): void {
  const [{ experiment, page }, { draft }] = [getPlayground(), getState()];
  if (sweepsOpening > 0 || !namesSweep(page)) return;
  const linked = draftOf(experiment, page);
  const isShown =
    draft &&
    isSameExperiment(draft.base, experiment) &&
    JSON.stringify(keysOf(draft)) === JSON.stringify(keysOf(linked));
  if (!isShown) void plan(linked);
}

/** Without a link: the sweep in hand, or one left unfinished, or else one of the page's experiment. */
export async function chooseSweep(): Promise<void> {
  const { page } = getPlayground();
  if (namesSweep(page)) return;
  const { draft, running, results, underWay } = getState();
  if (draft && (running || results.size + underWay.size > 0)) return showInAddress(draft);
  const [latest] = draft ? [] : await earlierSweeps();
  if (!latest || latest.finished) return sweepThePage();
  const { experiment, page: keys } = parseLink(latest.link);
  return plan(draftOf(experiment, keys));
}
