import { baseline } from './baseline';
import { bestOr } from './best';
import { fitted, sparse } from './equations';
import { gdsg } from './gdsg';
import { linear } from './linear';
import { lisg } from './lisg';
import { neuralOde } from './neural-ode';

/** The methods, by their names in links. To add a method, add its line here. */
export const METHODS = {
  baseline,
  lisg,
  gdsg,
  'neural-ode': neuralOde,
  linear,
  fitted,
  sparse,
  best: bestOr(gdsg),
};

export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export const METHOD_TITLES = Object.fromEntries(
  METHOD_NAMES.map((name) => [name, METHODS[name].title]),
) as Record<MethodName, string>;

/** The paper's three, in its order. They race by default, and have trained models in the gallery. */
export const PAPER_METHODS: MethodName[] = ['baseline', 'lisg', 'gdsg'];

/** The method that the paper proposes. Benchmarks time it, and a verdict names it if it is behind. */
export const FEATURED_METHOD: MethodName = 'gdsg';

/** The network that knows nothing of the law. Trials train it, so that they favour no other. */
export const CONTROL_METHOD: MethodName = 'baseline';

/** The simple model that every verdict on measurements compares with. */
export const REFERENCE_METHOD: MethodName = 'linear';

/** The methods behind the commands `fit` and `discover`. */
export const FIT_METHOD: MethodName = 'fitted';
export const DISCOVERY_METHOD: MethodName = 'sparse';

/** What the page does with a user's series, unless they choose a race. */
export const BEST_METHOD: MethodName = 'best';

/** The method whose model a run has: its own, or the winner that it picked. */
export function methodOf({ winner }: { winner: string }, name: MethodName): MethodName {
  return METHODS[name].picksWinner && Object.hasOwn(METHODS, winner)
    ? (winner as MethodName)
    : name;
}
