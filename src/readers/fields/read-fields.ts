import type { FieldSegment } from '../../data/measured-fields';
import { InputError } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { sum } from '../../numerics/statistics';
import { listNames, OptionError, type ReadOptions, withoutBlanks } from '../options';
import type { Found, Preview } from '../preview';
import { toSeries } from '../series/series';
import { calendarOf, nameTime, timeUnitOf } from '../series/times';
import type { Opened } from '../sources';
import type { Warnings } from '../warnings';
import { asRows, segmentOf } from './as-rows';
import { guessEdges, parseEdges } from './edges';
import { blankCodes, checkHoles, sizesOf } from './holes';
import { nodesAlong, type Proposal } from './proposal';
import { fieldIn } from './propose';
import { chooseChannels, inOrderOf, type Stack, stackOf } from './stack';

export function previewOf(proposal: Proposal, used: string[], taken: ReadOptions = {}): Preview {
  const preview = proposal.preview();

  return {
    ...preview,
    field: {
      channels: proposal.channels.map((name) => ({ name, isUsed: used.includes(name) })),
      sides: proposal.sides.map(({ name }) => name),
    },
    taken: withoutBlanks({ ...preview.taken, ...taken, field: 'yes' }),
  };
}

function checkAlike(stack: Stack, first: Stack): void {
  const sidesOf = ({ axes }: Stack) => nodesAlong(axes).join(' × ');
  const describe = (own: Stack) => `${listNames(own.channels)} on ${sidesOf(own)} nodes`;
  const isSpacedAlike = stack.axes.every(
    ({ spacing }, k) => Math.abs(spacing / first.axes[k]?.spacing - 1) < 1e-3,
  );
  const isShapedAlike = stack.width === first.width && sidesOf(stack) === sidesOf(first);
  if (isShapedAlike && isSpacedAlike) return;
  throw new InputError(
    `This file has ${describe(stack)}${isShapedAlike ? ', spaced otherwise than the first' : `, and the first has ${describe(first)}`}. Files that are read together need the same grid and channels.`,
  );
}

/** The files' values, on the grid and with the channels of the first, whose proposal is given. */
function stacksOf(files: Opened[], proposal: Proposal): Stack[] {
  const stacks: Stack[] = [];
  for (const { content, options, warnings, within } of files) {
    within(() => {
      const first = stacks.at(0);
      const own = first ? fieldIn(content, options, nodesAlong(first.axes)) : proposal;
      const chosen = (first && inOrderOf(first.channels, own)) ?? chooseChannels(own, options);
      const stack = stackOf(own, chosen, warnings, sum(stacks.map(({ values }) => values.length)));
      if (first) checkAlike(stack, first);
      blankCodes(stack.values, options, warnings);
      stacks.push(stack);
    });
  }
  return stacks;
}

/** Each file holds one or more trajectories. `proposal` is that of the first. */
export function readFields(files: Opened[], proposal: Proposal, warnings: Warnings): Found {
  const [{ options }] = files;
  if (options.repeats === 'average') {
    throw new OptionError(
      'repeats',
      message`Snapshots of a field are not averaged. To leave a repeated time as a break, ${changeOf('repeats', 'break')}.`,
    );
  }
  const given = options.edges ? parseEdges(options.edges, proposal.sides.length) : undefined;
  const stacks = stacksOf(files, proposal);
  const ordering = { ...options, repeats: options.repeats || 'break' };
  const parts = files.map((file, i) =>
    file.within(() => {
      const sizes = sizesOf(stacks[i]);
      checkHoles(stacks[i], sizes, file.warnings);
      return asRows(stacks[i], sizes, { ...file, options: ordering });
    }),
  );
  const [{ roles }] = parts;
  const allRoles = parts.map((part) => part.roles);
  const unit = timeUnitOf(allRoles);
  const timeName = nameTime(roles, unit, options, warnings);
  const series = parts.map((part) => toSeries(part, unit));
  const segments: FieldSegment[] = [];
  series.forEach(({ times, stretches }, i) => {
    const before = (segments.at(-1)?.trajectory ?? -1) + 1;
    for (const stretch of stretches) segments.push(segmentOf(stacks[i], times, stretch, before));
  });
  if (segments.length === 0)
    throw new InputError('No snapshot has both a time and all its values.');

  const [{ channels, axes: sides }] = stacks;
  const edges = given ?? sides.map((_, k) => guessEdges(segments, nodesAlong(sides), k));
  const axes = sides.map((side, k) => ({ ...side, edges: edges[k] }));
  const { rowOrder, gaps, timeStep, rows } = series[0].taken;
  return {
    measurements: { timeName, stateNames: channels, axes, segments, ...calendarOf(allRoles, unit) },
    preview: previewOf(proposal, channels, { rowOrder, gaps, timeStep, rows, edges: edges.join() }),
    time: roles.time?.name ?? 'row',
  };
}
