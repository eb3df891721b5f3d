import { create } from 'zustand';
import type { EngineName } from '../../engines/engine';
import type { Experiment } from '../../experiment/experiment';
import type { PageKeys } from '../../experiment/links/link';
import type { EngineAdvice } from '../../jobs/choose-engine';
import type { Estimate } from '../../jobs/estimate';
import type { Dataset } from '../../data/dataset';
import type { Scenario } from '../../problems/scenario';
import type { ProblemSummary } from '../../problems/summary';
import type { Measured } from '../../data/measured-fields';
import type { MethodName } from '../../methods';
import { OPENING } from './opening';
import type { Ghost, RunState } from './run-state';

export interface PlaygroundState {
  /** What everything below belongs to. */
  experiment: Experiment;
  /** A change that is being checked. It replaces `experiment` only if it can be run. */
  pending?: Experiment;
  /** The experiment as it was opened. The gallery and the history then give it the runs that they hold. */
  opened?: Experiment;
  /** Rises whenever the user asks to see something else, so that the plots redraw at once. */
  generation: number;
  /** The link's keys that leave the experiment alone. */
  page: PageKeys;

  /** Missing while an experiment on measurements waits for its file. */
  problem?: ProblemSummary;
  /** The start, the horizon and the inputs on show, with what really happens. `page` has their keys. */
  scenario?: Scenario;
  measurements?: Measured;
  /** Slow data is missing until training needs it. */
  dataset?: Dataset;
  /** From 0 to 1, while data is being made. */
  dataProgress?: number;
  /** From 0 to 1, while the auto recipe's trials choose the set-up. */
  trialProgress?: number;

  /** One for each of the experiment's losses. */
  runs: RunState[];
  /** The losses that the user had ticked, while an opened run leaves fewer. */
  narrowedFrom?: MethodName[];
  ghosts: Ghost[];
  /** Why Train must not start, such as a fault in the equations that are being typed. */
  obstacle?: string;
  /** On from Train until Pause or Reset, so that a run which a change restarts sets off at once. */
  racing: boolean;
  /** The engine that the race has settled on. */
  engine?: EngineName;
  estimate?: Estimate;
  /** Where another engine than the one that was named would do far better. */
  advice?: EngineAdvice;
  /** The training step that the views show; the latest if missing. */
  scrubbedStep?: number;

  /** How many downloads of pretrained models are under way. */
  downloads: number;
}

/** Components read the store as a hook, and change it only through actions. */
export const usePlayground = create<PlaygroundState>(() => ({
  experiment: OPENING,
  generation: 0,
  page: {},
  runs: [],
  ghosts: [],
  racing: false,
  downloads: 0,
}));

export const { getState, setState, subscribe } = usePlayground;
