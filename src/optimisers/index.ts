import { adam } from './adam';
import { levenbergMarquardt } from './levenberg-marquardt/levenberg-marquardt';
import { groupedSoap, soap } from './soap';

/** By their names in links. */
export const OPTIMISERS = { adam, soap, 'grouped-soap': groupedSoap, lm: levenbergMarquardt };

export type OptimiserName = keyof typeof OPTIMISERS;
