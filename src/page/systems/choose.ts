import type { Experiment } from '../../experiment/experiment';
import { type PageKeys, USUALLY_SHOWN } from '../../experiment/links/link';
import { isMeasured } from '../../kinds';
import { PAPER_METHODS } from '../../methods';
import type { SystemId } from '../../problems/built-in';
import { dismissMessages } from '../kit/notices';
import { changeSettings, showExperiment } from '../state/experiment';
import { preferredView } from '../state/layout';
import { galleryExperiment } from '../state/pretrained';
import { getState } from '../state/store';

/** The layout stays, but not what belonged to the former system. */
function nextPage(): PageKeys {
  const { page, experiment } = getState();
  const keepsView = !isMeasured(experiment) && !page.lesson;
  const view = keepsView ? page.view : preferredView();
  return { ...page, view, ...USUALLY_SHOWN, show: undefined, lesson: undefined, step: undefined };
}

/** Opens a built-in system on its pretrained run. */
export function chooseBuiltIn(system: SystemId): Promise<boolean> {
  dismissMessages();
  return showExperiment(galleryExperiment({ system, loss: PAPER_METHODS })!, { page: nextPage() });
}

/** Opens an experiment that has no pretrained run, and trains it at once. */
export function chooseRace(experiment: Experiment): Promise<boolean> {
  dismissMessages();
  return showExperiment(experiment, { page: nextPage(), racing: true });
}

/** The workbench has the editor, and the place to drop a file. */
export function chooseOwn(system: 'equations' | 'data'): Promise<boolean> {
  return changeSettings({ system }, { page: { ...nextPage(), view: undefined } });
}
