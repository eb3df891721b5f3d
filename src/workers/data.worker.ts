import type { Measured } from '../data/measured-fields';
import { WASM_LIMITS } from '../engines/memory';
import type { Experiment } from '../experiment/experiment';
import type { ParsedLink } from '../experiment/links/link';
import { checkMemory } from '../experiment/memory';
import { dataTasks } from '../jobs/data-tasks';
import { expose } from '../jobs/expose';
import { problemOf } from '../kinds';
import type { AtHand } from '../kinds/kind';
import { matchesPacked, unpackMeasurements } from '../kinds/packing';
import { splitPaint } from '../problems/initial-conditions/drawn-starts';
import { readStart } from '../problems/initial-conditions/starts';
import { type Picture, pictureOf } from '../problems/picture';
import type { Scenario } from '../problems/scenario';
import { type ProblemSummary, summariseProblem } from '../problems/summary';
import { withRanges } from '../problems/typed/ranges';
import type { WhatIf } from '../problems/what-if';
import { isTyped, withReader } from './with-reader';

/** What it takes to show an experiment, and to make its data. */
const api = {
  ...dataTasks,

  // Only typed equations need the presets here, so these three keep them out of the first download.
  async asSuggested(experiment: Experiment): Promise<Experiment> {
    const { asSuggested } = await import('../experiment/settings/follow-suggestions');
    return asSuggested(experiment);
  },

  async parseLink(link: string): Promise<ParsedLink> {
    await import('../equations/reader');
    return (await import('../experiment/links/link')).parseLink(link);
  },

  /** Fills in what typed equations suggest. `before` is the experiment that this one revises. */
  async complete(experiment: Experiment, before?: Experiment): Promise<Experiment> {
    const { followSuggestions } = await import('../experiment/settings/follow-suggestions');
    return withRanges(before ? followSuggestions(experiment, before) : experiment);
  },

  /** Whether the experiment's measurements are in its link, or are those supplied. */
  hasMeasurements: ({ data }: Experiment, supplied?: Measured): boolean =>
    data !== '' && Boolean(unpackMeasurements(data) ?? (supplied && matchesPacked(supplied, data))),

  summarise: (experiment: Experiment, atHand: AtHand): ProblemSummary =>
    summariseProblem(problemOf(experiment, atHand)),

  picture: (experiment: Experiment): Picture => pictureOf(problemOf(experiment)),

  checkMemory: (experiment: Experiment, atHand: AtHand): Promise<void> =>
    checkMemory(experiment, WASM_LIMITS, atHand),

  scenario: (experiment: Experiment, start: string, atHand: AtHand, whatIf: WhatIf): Scenario =>
    problemOf(experiment, atHand).scenario(start, whatIf),
};

const isTypedStart = (start: unknown): boolean =>
  typeof start === 'string' && readStart(splitPaint(start).base).kind === 'typed';

export type DataApi = typeof api;
expose(withReader(api, (arg) => isTyped(arg) || isTypedStart(arg)));
