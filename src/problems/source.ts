/** Settings by their keys in the table of settings, whose tests check each against its domain. */
type Settings = Record<string, number | string | boolean>;

/** Where the data of an experiment comes from, as a menu or a link needs to know it. */
export interface Source {
  title: string;
  /** Whether a second network, with data of its own, may learn the long lags. */
  isStiff?: boolean;
  /** For a field that is learned at its nodes: its axes, and the most nodes that a user may ask for along one. */
  grid?: { directions: number; largest?: number };
  /** A recipe's settings go on top of `setup`, which is the paper's data, network and λ. */
  presets: {
    setup: Settings;
    paper: Settings & { batch: number; epochs: number };
    fast: Settings;
    precise: Settings;
    /** Only measurements have it. What it leaves at auto, trials choose. */
    auto?: Settings;
  };
}

/** What the `precise` presets of dense networks share. */
export const LEAST_SQUARES = { optimiser: 'lm', metric: 'squared', orders: 'one', rate: 0.3, q: 1 };

/** The setting `tuning`, from each method's own values, which scripts/race/tune.js finds. */
export function ownSettings(byMethod: Record<string, string>): string {
  return Object.entries(byMethod)
    .flatMap(([method, values]) => values.split(' ').map((value) => `${method}.${value}`))
    .join();
}
