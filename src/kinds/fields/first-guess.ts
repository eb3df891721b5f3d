import type { TrainingSet } from '../../data/dataset';
import { coarseSides, nodesOf } from '../../data/space';
import type { BackboneName } from '../../networks/backbones';
import { AUTO } from '../../numerics/domain';
import { significant } from '../../numerics/format-figure';
import { clamp, type Range } from '../../numerics/statistics';
import type { RunSettings } from '../run-settings';
import type { FieldChoices } from './presets';
import { longestRun } from './runs';
import type { Survey } from './survey';

/** The budgets for a line and for a plane. Work is counted in steps times nodes, not in seconds, so that a link replays. */
const BUDGETS: Record<RunSettings['effort'], { mostNodes: number; work: number }[]> = {
  quick: [
    { mostNodes: 128, work: 8e4 },
    { mostNodes: 32 * 32, work: 4e5 },
  ],
  normal: [
    { mostNodes: 256, work: 2e5 },
    { mostNodes: 48 * 48, work: 1.6e6 },
  ],
  high: [
    { mostNodes: 1024, work: 2.4e6 },
    { mostNodes: 96 * 96, work: 16e6 },
  ],
};
const STEPS: Record<RunSettings['effort'], Range> = {
  quick: [300, 1500],
  normal: [1000, 4000],
  high: [3000, 30_000],
};

const GRIDS = [16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024];
/** A coarser grid may lose this part of the spread. */
const LOSS = 1e-3;
/** As `BUDGETS`, these two are for a line and for a plane. */
const STENCILS: Range[] = [
  [9, 31],
  [3, 7],
];
const MOST_MODES = [16, 8];
const ROLLOUT = 4;
/** An FNO takes this part of a CNN's steps in the same time. */
const FNO_PACE = 0.4;

/** The coarsest grid that the spectrum allows, or else the finest that the effort does; 0 is the data's own. */
function gridFor(sides: number[], survey: Survey, mostNodes: number): number {
  const longest = Math.max(...sides);
  const affordable = [...GRIDS.filter((grid) => grid < longest), 0].filter(
    (grid, i) => i === 0 || nodesOf({ sides: coarseSides(sides, grid) }) <= mostNodes,
  );
  return (
    affordable.find((grid) => survey.lossOn(coarseSides(sides, grid)) < LOSS) ?? affordable.at(-1)!
  );
}

/** The choices that follow from the data without a trial. Trials choose only the backbone. */
export function guessForFields(
  given: RunSettings,
  set: TrainingSet,
  survey: Survey,
  sides: number[],
): FieldChoices {
  const lineOrPlane = sides.length - 1;
  const { mostNodes, work } = BUDGETS[given.effort][lineOrPlane];
  const trainingGrid =
    given.trainingGrid === AUTO ? gridFor(sides, survey, mostNodes) : given.trainingGrid;
  const coarse = coarseSides(sides, trainingGrid);
  const reach = Math.ceil(2 * survey.speedOn(coarse));
  return {
    backbone: 'cnn',
    stencil: clamp(2 * reach + 1, STENCILS[lineOrPlane]),
    modes: clamp(Math.floor(Math.min(...coarse) / 4), [1, MOST_MODES[lineOrPlane]]),
    trainingGrid,
    conserved: survey.conserved.map((channel) => channel + 1).join() || 'none',
    rollout: clamp(Math.floor(longestRun(set) / 2), [1, ROLLOUT]),
    tauLags: significant(clamp(survey.pace, [1, 1e4]), 2),
    steps: clamp(100 * Math.round(work / nodesOf({ sides: coarse }) / 100), STEPS[given.effort]),
  };
}

export function withBackbone(guess: FieldChoices, backbone: BackboneName): FieldChoices {
  return {
    ...guess,
    backbone,
    steps: Math.round(guess.steps * (backbone === 'fno' ? FNO_PACE : 1)),
  };
}
