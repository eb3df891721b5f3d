import { DISCOVERY_METHOD, METHOD_NAMES, METHODS } from '../methods';
import { type Sweep, sweepOfLink } from './sweep';

export interface Study {
  id: string;
  title: string;
  question: string;
  /** A link's settings; the rest are the preset's. */
  settings: string;
}

const SEEDS = 5;
const RACERS = [
  ...METHOD_NAMES.filter((name) => METHODS[name].isNetwork && !METHODS[name].picksWinner),
  DISCOVERY_METHOD,
];
const FAIR_RACE = `system=pendulum&recipe=precise&seconds=2&loss=${RACERS}`;

/** The side studies of Chen and Wu, and error against the amount of data. */
export const STUDIES: Study[] = [
  {
    id: 'lambda',
    title: 'Semigroup weight λ',
    question: 'How much should the semigroup law count against the data?',
    settings: 'system=linear&vary=lambda=0.1,0.5,1,2,5,10',
  },
  {
    id: 'q',
    title: 'Checks per burst Q',
    question: 'How many checks of the law are enough?',
    settings: 'system=linear&vary=q=1,2,3,5,7,10',
  },
  {
    id: 'bursts',
    title: 'When the law pays',
    question: 'With the same time for each method, who wins on few bursts, and who on many?',
    settings: `${FAIR_RACE}&vary=bursts=10,30,100`,
  },
  {
    id: 'noisy-bursts',
    title: 'When the law pays, with noise',
    question: 'Does that change when the measurements are up to 2% off?',
    settings: `${FAIR_RACE}&noise=0.02&vary=bursts=10,30,100`,
  },
  {
    id: 'noise',
    title: 'Noisy measurements',
    question: 'What do errors of 2% and 5% in the measurements cost each loss?',
    settings: 'system=linear&bursts=400&vary=noise=0,0.02,0.05',
  },
  {
    id: 'normalise',
    title: 'Normalisation',
    question: 'Does scaling the states to [−1, 1] matter?',
    settings: 'system=linear&vary=normalise=on,off',
  },
  {
    id: 'validation',
    title: 'Validation',
    question: 'Is a fresh validation split each epoch better than a single one?',
    settings: 'system=attractor&vary=validation=dynamic,fixed',
  },
  {
    id: 'blocks',
    title: 'Number of blocks',
    question: 'Does sharing a step among more blocks make it more accurate?',
    settings: 'system=advection&vary=blocks=1,2,3,4',
  },
  {
    id: 'shared-advection',
    title: 'Shared weights, on advection',
    question: 'Should each block have weights of its own?',
    settings: 'system=advection&vary=shared-weights=off,on',
  },
  {
    id: 'shared-glycolytic',
    title: 'Shared weights, on glycolysis',
    question: 'Does the answer hold for seven strongly coupled species?',
    settings: 'system=glycolytic&vary=shared-weights=off,on',
  },
];

export function sweepOfStudy({ settings }: Study): Sweep {
  return sweepOfLink(`#${settings}&seeds=${SEEDS}`);
}
