import type { EquationSettings } from '../identification/identification';
import type { Estimator } from '../training/estimator';
import type { Setup, Training, Windows } from '../training/setup';

/** The work allowed for trials and for training. It is counted in steps, so that a link replays. */
export interface Budget {
  trialSteps: number;
  steps: number;
  /** The numbers of hidden states that are tried. */
  hidden: number[];
  /** How many times the other settings are gone through. */
  rounds: number;
}

/** What decides whether a method suits an experiment. */
interface Situation {
  recipe: string;
  /** The text of a typed system, and that of the equations to fit. Either may be empty. */
  equations: string;
  modelEquations: string;
  isSimulatedField: boolean;
  /** Whether the data is a series that is learned with memory and inputs. */
  hasMemory: boolean;
}

/** A way to learn dynamics. All that the page, the command and the library know of it is here. */
export interface Method {
  title: string;
  /** What it does, in a few plain words that follow its title. */
  gist: string;
  help: string;
  /** Its loss or its model, for KaTeX. */
  tex: string;
  /** Its colour in each theme, and its dashes in line widths. */
  line: { light: string; dark: string; dashes?: number[] };
  /** Networks share the set-up that trials choose, and may be trained on a coarser grid. */
  isNetwork?: boolean;
  /** Where its model is equations: the settings that it reads, in the place of all those of networks. */
  reads?: (keyof EquationSettings)[];
  /** Whether a contest names another method, whose model it then is. */
  picksWinner?: boolean;
  /** Whether it checks the law on random tuples, and so reads λ and Q. */
  usesTuples?: boolean;
  /** How often a step of a prediction runs the network; once, if missing. */
  passes?(settings: Pick<Training, 'substeps'>): number;
  /** The settings that it alone reads. */
  owns?: (keyof Training)[];
  /** Why it does not suit these settings, if it does not. */
  objection?(situation: Situation): string | undefined;
  create(setup: Setup): Estimator;
  /** Takes the place of `create` for a series that is learned with memory and inputs. */
  onWindows?(setup: Setup, windows: Windows): Estimator;
  /** If present, the method runs trials of its own on windows, within this budget. */
  trialBudget?: Budget;
  /** A sentence on the model that `create` makes, where the settings of networks do not describe it. */
  describeModel?: string;
  /** A caption for what its loss compares beyond the measured steps, with `count` checks drawn. */
  describeChecks?(count: number): string;
}
