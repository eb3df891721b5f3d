import type { Range } from '../../../numerics/statistics';
import type { Dataset } from '../../../data/dataset';
import type { Motion, Track } from '../../../analyses/cloud';
import type { Size } from '../../kit/use-size';
import type { Ink } from '../../plots/figure';
import type { ViewProps } from '../../state/hooks';
import type { Backdrop } from '../channel';
import type { Sheet } from './sheet';

/** What all the panels have in common. */
export interface MotionScene extends ViewProps {
  truth: Track;
  /** Only for a field. */
  backdrop?: Backdrop;
  pair: readonly [number, number];
  logTime: boolean;
  dataset?: Dataset;
  /** Every panel's tracks, if they are errors: they share one scale. */
  errors?: Track[];
}

/** What one panel holds. An untrained network has no motion yet. */
export interface Content extends Partial<Motion> {
  ink: Ink;
}

/** One way to draw a system in motion. */
export interface Painter {
  /** How to read it, in a sentence. */
  help: string;
  /** The values across and up a panel of this size. */
  ranges(size: Size): Range[];
  /** What stays put, which is drawn once for each model. */
  still(sheet: Sheet, content: Content): void;
  moving(sheet: Sheet, content: Content, time: number): void;
}
