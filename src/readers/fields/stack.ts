import type { Axis } from '../../data/measured-fields';
import { quote } from '../../numerics/input-error';
import { changeOf, message, setting } from '../../numerics/message';
import { sizeOf } from '../formats/stored';
import { checkValues } from '../limits';
import { indexOfName, listNames, OptionError, type ReadOptions, splitNames } from '../options';
import type { Warnings } from '../warnings';
import { evenly } from './positions';
import { MAX_CHANNELS, nodesAlong, type Proposal, type Snapshots } from './proposal';

/** One file's snapshots, as they come and with any holes. */
export interface Stack {
  channels: string[];
  axes: Omit<Axis, 'edges'>[];
  snapshots: Snapshots;
  /** A row of `width` for each snapshot. */
  values: Float32Array;
  width: number;
}

/** The numbers of the channels that the options name, or of all. */
export function chooseChannels({ channels }: Proposal, { state, input }: ReadOptions): number[] {
  if (input && input !== 'none') {
    throw new OptionError(
      'input',
      message`A field takes no inputs. Leave out ${setting('input')}, or for separate states ${changeOf('field', 'no')}.`,
    );
  }
  const chosen = splitNames(state ?? '', channels).map((name) => {
    const index = indexOfName(channels, name);
    if (index >= 0) return index;
    throw new OptionError(
      'state',
      message`The field has no channel ${quote(name)}. Give ${setting('state')} some of ${listNames(channels)}.`,
    );
  });
  const all = chosen.length > 0 ? [...new Set(chosen)] : [...channels.keys()];
  if (all.length <= MAX_CHANNELS) return all;
  throw new OptionError(
    'state',
    message`The field has ${all.length} channels, and the limit is ${MAX_CHANNELS}. Choose fewer with ${setting('state')}, or ${changeOf('axes')}.`,
  );
}

/** The numbers of these channels, if the file has them all by name. */
export function inOrderOf(names: string[], { channels }: Proposal): number[] | undefined {
  const found = names.map((name) => channels.indexOf(name));
  return found.includes(-1) ? undefined : found;
}

/** Makes the one copy of a file's values. `before` is how many other files have brought. */
export function stackOf(
  proposal: Proposal,
  chosen: number[],
  warnings: Warnings,
  before = 0,
): Stack {
  const snapshots = proposal.snapshots(warnings);
  const axes = proposal.sides.map(evenly);
  const nodes = sizeOf(nodesAlong(axes));
  const width = nodes * chosen.length;
  checkValues(before + width * snapshots.lines.length);
  const values = new Float32Array(width * snapshots.lines.length);
  chosen.forEach((channel, k) => proposal.copy(channel, values.subarray(k * nodes), width));
  const channels = chosen.map((channel) => proposal.channels[channel]);
  return { channels, axes, snapshots, values, width };
}
