import type { Experiment, SettingKey } from '../../experiment/experiment';
import { formatCount } from '../kit/format';
import type { ViewId } from '../state/views';
import type { Score } from './readings';
import type { Setup } from './setup';

/** Views that only lessons have. */
export type LessonViewId =
  'blocks' | 'hops' | 'evidence' | 'moves' | 'error-bound' | 'spread-bound' | 'stiffness';

/** Labels numbers for `choices`. The first label says what they are, with # for the number. */
export function numbered(first: string, values: number[]): [label: string, value: number][] {
  return values.map((value, i) => [
    (i === 0 ? first : '#').replace('#', formatCount(value)),
    value,
  ]);
}

export interface Step {
  title: string;
  /** The text must be true however training turns out. Claims about an outcome belong in `reading`. */
  text: string;
  /** What the finished runs' figures say. A view of the lessons' own has its reading under it. */
  reading?(scores: Score[]): string;
  /** Changes to the system's preset: all that the step's point depends on. */
  settings: Partial<Experiment> & Pick<Experiment, 'system'>;
  /** The models are trained here unless this says otherwise. */
  models?: Setup['models'];
  view: LessonViewId | ViewId;
  /** Which pane of the analyses it opens. */
  pane?: string;
  /** Its view is a row of square panels, which a squarish screen gives its whole width. */
  isWide?: boolean;
  start?: string;
  showsErrors?: boolean;
  tryThis: string;
  /** Buttons that change one setting and train again. */
  choices?: {
    setting: SettingKey;
    options: [label: string, value: number | string][];
    /** What to note under each once it has run, so that they can be compared. */
    tally?(scores: Score[]): string;
  };
}
