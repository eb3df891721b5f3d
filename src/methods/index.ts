import { linear } from './linear';
import { neuralOde } from './neural-ode';
import { noChange } from './no-change';
import { baseline, gdsg, lisg } from './gdsg';

/** The methods that a user may race, by their names in links. */
export const METHODS = { baseline, lisg, gdsg, 'neural-ode': neuralOde, linear };

/** The methods that are scored beside every run that they suit, by their keys among its figures. */
export const RIVALS = { noChange };

export type MethodName = keyof typeof METHODS;
export type RivalName = keyof typeof RIVALS;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];
export const RIVAL_NAMES = Object.keys(RIVALS) as RivalName[];
export const METHOD_TITLES = Object.fromEntries(
  METHOD_NAMES.map((loss) => [loss, METHODS[loss].title]),
) as Record<MethodName, string>;

/** The paper's three, which race by default and have trained models in the gallery. */
export const PAPER_METHODS: MethodName[] = ['baseline', 'lisg', 'gdsg'];
