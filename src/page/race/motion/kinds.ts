import type { ProblemSummary } from '../../../problems/summary';
import { isTimeline } from '../../state/views';
import { colourPainter, wavePainter } from './fields';
import type { Painter, MotionScene } from './painter';
import { planePainter } from './plane';
import { timelinePainter } from './timeline';

/** How a kind of system is shown in motion. */
interface MotionKind {
  painter(scene: MotionScene): Painter;
  /** In how many ways time is cut. */
  dots: number;
  /** Whether the truth needs a panel of its own. */
  isTruthApart?: boolean;
  /** Whether a point of a panel is a state. */
  isPlane?: boolean;
}

export function motionKindOf(problem: ProblemSummary, logTime: boolean): MotionKind {
  const { field } = problem;
  if (field?.axes.length === 2) return { painter: colourPainter, dots: 1, isTruthApart: true };
  if (field) return { painter: wavePainter, dots: 6 };
  if (isTimeline(problem, logTime)) return { painter: timelinePainter, dots: 6 };
  return { painter: planePainter, dots: 24, isPlane: true };
}
