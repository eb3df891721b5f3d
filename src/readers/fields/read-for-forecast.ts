import type { Axis, MeasuredFields } from '../../data/measured-fields';
import { InputError, quote } from '../../numerics/input-error';
import { type Message, message, setting } from '../../numerics/message';
import { short } from '../describe';
import type { DataFile } from '../formats/data-file';
import { listNames, type ReadOptions } from '../options';
import { toSeriesWithHoles } from '../series/series';
import { calendarOf, timeUnitNear, withUsualStep } from '../series/times';
import { openAll } from '../sources';
import { Warnings } from '../warnings';
import { asRows, segmentOf } from './as-rows';
import { blankCodes, sizesOf } from './holes';
import { nodesAlong, type Proposal } from './proposal';
import { fieldIn } from './propose';
import { chooseChannels, inOrderOf, stackOf } from './stack';

/** The channels and the grid that a model was trained on. */
type Trained = Pick<MeasuredFields, 'stateNames' | 'axes'> & {
  timeStep?: string;
  typicalLag?: number;
};

function checkGrid({ sides }: Proposal, axes: Axis[]): void {
  const [has, needs] = [sides, axes].map((all) => nodesAlong(all).join(' × '));
  if (has === needs) return;
  throw new InputError(
    message`The model takes a field of ${needs} nodes, and the file has ${has}. Save it on the model’s grid, or check ${setting('axes')}.`,
  );
}

function channelsFor(proposal: Proposal, names: string[], options: ReadOptions): number[] {
  const chosen =
    (!options.state && inOrderOf(names, proposal)) || chooseChannels(proposal, options);
  if (chosen.length === names.length) return chosen;
  throw new InputError(
    message`The model takes the channels ${listNames(names)}, and the file has ${listNames(proposal.channels)}. Give ${setting('state')} one for each.`,
  );
}

/** Reads a file on a model's grid. Every snapshot with a time is kept, with NaN where it has holes. */
export function readFieldsForForecast(
  file: DataFile,
  { stateNames, axes, timeStep = '', typicalLag }: Trained,
  options: ReadOptions,
): Pick<MeasuredFields, 'segments' | 'calendar'> & { warnings: Message[] } {
  const warnings = new Warnings();
  const [opened] = openAll([file], options, warnings);
  return opened.within(() => {
    const proposal = fieldIn(opened.content, options, nodesAlong(axes));
    checkGrid(proposal, axes);
    const stack = stackOf(proposal, channelsFor(proposal, stateNames, options), warnings);
    stack.axes.forEach(({ name, spacing }, k) => {
      // Nodes that are only counted have the spacing 1.
      if ([spacing, axes[k].spacing].includes(1) || Math.abs(spacing / axes[k].spacing - 1) < 0.01)
        return;
      warnings.add(
        `The nodes along ${quote(name)} are ${short(spacing)} apart, and the model learned them ${short(axes[k].spacing)} apart.`,
      );
    });
    blankCodes(stack.values, options, warnings);
    const timed = withUsualStep(options, stack.snapshots, timeStep);
    const unmerged = { ...opened, options: { ...timed, repeats: 'break' } };
    const rows = asRows(stack, sizesOf(stack), unmerged);
    const unit = timeUnitNear(rows.roles, typicalLag);
    const { times, stretches } = toSeriesWithHoles(rows, unit);
    const segments = stretches.map((stretch) => segmentOf(stack, times, stretch));
    return { segments, ...calendarOf([rows.roles], unit), warnings: warnings.list() };
  });
}
