import { DISCOVERY_METHOD, FIT_METHOD, type MethodName } from '../../methods';
import type { ProblemSummary } from '../../problems/summary';

export type ViewId =
  | 'phase'
  | 'profile'
  | 'space-time'
  | 'field'
  | 'time'
  | 'partitions'
  | 'residual'
  | 'learning'
  | 'motion'
  | 'analyses'
  | 'fit'
  | 'discover';

export interface View {
  /** The value of the link's `view` key. */
  id: ViewId;
  label: string;
  /** How to read it, in a sentence or two, unless it says so itself. */
  help?: string;
  /** Takes the place of `help` while errors are shown. */
  errorHelp?: string;
  /** Takes the place of `help` for measurements. */
  measuredHelp?: string;
  /** Takes the place of `help` where nothing was measured to compare with. */
  unmeasuredHelp?: string;
  applies(problem: ProblemSummary): boolean;
  /** Whether it has no use for the choice of a start. */
  ignoresStart?(problem: ProblemSummary): boolean;
  /** Whether its errors need the equations, which measurements lack. */
  solvesForErrors?: boolean;
  /** Whether it shows single hops, and no rollout that could go further. */
  isOneHop?: boolean;
  /** Whether it brings its own figures, and so takes the place of the scores too. */
  isWide?(problem: ProblemSummary): boolean;
  /** The method whose equations it shows. It is offered while that races. */
  method?: MethodName;
}

/** The `view` by which a link asks for the overview, which shows the motion. */
export const OVERVIEW = 'overview';

const hasPlane = ({ field, dimension }: ProblemSummary): boolean => !field && dimension >= 2;

/** Whether its motion is drawn against time, where no start can be clicked or drawn. */
export function isTimeline({ field, dimension }: ProblemSummary, logTime: boolean): boolean {
  return !field && (dimension === 1 || logTime);
}

const OF_EQUATIONS = {
  applies: ({ field, measured }) => !field || (measured !== undefined && field.axes.length === 1),
  ignoresStart: () => true,
  isWide: () => true,
} satisfies Partial<View>;

const VIEWS: View[] = [
  {
    id: 'phase',
    label: 'Phase portrait',
    help: 'Each network sees only the short bursts, then goes on alone from the ring. Click to start elsewhere; drag to zoom.',
    errorHelp:
      'Each prediction as seen from the true state, the ring. The further a line strays, the larger its error.',
    applies: hasPlane,
  },
  {
    id: 'profile',
    label: 'Wave',
    help: 'Each network carries the whole wave forward from its start. Play it, or draw a start of your own.',
    errorHelp: 'Each prediction minus the true wave. The flatter a line, the smaller its error.',
    applies: ({ field }) => field?.axes.length === 1,
  },
  {
    id: 'space-time',
    label: 'Space–time',
    help: 'The whole history at once: time runs upwards, and colour is the height of the wave.',
    errorHelp:
      'Each prediction minus the truth, with time running upwards. The stronger the colour, the larger the error.',
    applies: ({ field }) => field?.axes.length === 1,
  },
  {
    id: 'field',
    label: 'Field',
    help: 'Each network carries the whole field forward from its start. Play it, or paint a start of your own.',
    errorHelp: 'Each prediction minus the truth, on the scale of the largest error at this time.',
    applies: ({ field }) => field?.axes.length === 2,
  },
  {
    id: 'time',
    label: 'Time series',
    help: 'Each part of the state against time. A good prediction stays on the broad grey line of the truth.',
    errorHelp:
      'Each prediction minus the truth. The nearer a line stays to zero, the smaller its error.',
    measuredHelp:
      'A forecast of data that training never saw. A useful one stays nearer to it than the flat “no change” line does.',
    unmeasuredHelp: 'What each model expects to happen. No measurement checks this forecast.',
    applies: ({ field }) => field?.space !== 'nodal',
  },
  {
    id: 'partitions',
    label: 'Partitions',
    help: 'Each line reaches the same times by different random steps. Under the semigroup law they would all coincide.',
    errorHelp:
      'The same lines, measured from the truth. A narrow bundle is consistent; one near zero is also right.',
    solvesForErrors: true,
    applies: () => true,
  },
  {
    id: 'residual',
    label: 'Residual map',
    help: 'The semigroup law says that one long hop equals two short ones. The stronger the colour, the more they differ.',
    errorHelp:
      'How far one hop from each point ends from the true one. The stronger the colour, the larger the error.',
    solvesForErrors: true,
    isOneHop: true,
    // With more states, the start sets those that the plane leaves out.
    ignoresStart: ({ dimension }) => dimension === 2,
    applies: hasPlane,
  },
  {
    id: 'learning',
    label: 'Learning',
    help: 'The error on a few unseen starts as training goes, and on all of them at its end. Steps differ in cost, so the seconds are the fair race.',
    ignoresStart: () => true,
    applies: () => true,
  },
  {
    id: 'motion',
    label: 'Motion',
    applies: ({ measured, field }) => !measured || field !== undefined,
  },
  {
    id: 'analyses',
    label: 'Analyses',
    isWide: ({ field }) => !field,
    applies: () => true,
  },
  { id: 'fit', label: 'Fitted equations', method: FIT_METHOD, ...OF_EQUATIONS },
  { id: 'discover', label: 'Found equations', method: DISCOVERY_METHOD, ...OF_EQUATIONS },
];

/** Measurements have a view of equations before its method races too, once `id` asks for it. */
export function viewsOf(problem: ProblemSummary, losses: MethodName[], id?: string): View[] {
  return VIEWS.filter(
    (view) =>
      view.applies(problem) &&
      (!view.method || losses.includes(view.method) || (problem.measured && view.id === id)),
  );
}

/** The view with this id if it applies, or else the one that suits the problem and the losses best. */
export function viewFor(problem: ProblemSummary, losses: MethodName[], id?: string): View {
  const views = viewsOf(problem, losses, id);
  const isTangled = hasPlane(problem) && problem.dimension > 2 && !problem.orbit;
  const usual = problem.measured || isTangled ? 'time' : undefined;
  const wanted = id === OVERVIEW ? 'motion' : id;
  return (
    views.find((view) => view.id === wanted) ??
    views.find(({ method }) => method === losses[0]) ??
    views.find((view) => view.id === usual) ??
    views[0]
  );
}
