import type { Domain, Value } from '../../numerics/domain';
import type { Experiment } from '../experiment';

export type SettingGroup =
  'experiment' | 'semigroup' | 'data' | 'network' | 'training' | 'scoring' | 'equations' | 'source';

/** The earliest thing that a change spoils. New test data, like new scoring, spoils no weights. */
type Invalidates = 'data' | 'test data' | 'training' | 'scoring' | 'nothing';

export interface Setting<T = Value> {
  label: string;
  help: string;
  group: SettingGroup;
  domain: Domain;
  /**
   * Its value where no preset has a view on it, and in whatever was stored before it existed. So
   * it is frozen: it must do what the product did without the setting, and never change.
   */
  absent: T;
  invalidates: Invalidates;
  /** Where it has a meaning; everywhere if missing. */
  applies?(experiment: Experiment): boolean;
  /** The product writes it into links, for the replay. It has no flag, and is no part of an id. */
  isRecord?: true;
}
