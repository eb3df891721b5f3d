import type { Experiment } from '../experiment/experiment';
import { toLink } from '../experiment/links/link';
import { unpackMeasurements } from '../kinds/packing';
import { sweepId } from './plan';
import { formatAxis, type Sweep } from './sweep';

/** One word of a POSIX shell, whatever the text holds. */
function shellWord(text: string): string {
  return /^[\w.,/+-][\w.,/+=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The link holds every setting, so the command outlives any change to a preset. */
function commandLine(
  command: string,
  experiment: Experiment,
  flags: string[],
  dataFiles: string[],
): string {
  const needsFiles = experiment.data !== '' && !unpackMeasurements(experiment.data);
  const files = dataFiles.length > 0 ? dataFiles : ['YOUR-DATA-FILE'];
  const data = needsFiles ? files.flatMap((name) => ['--data', name]) : [];
  return ['osg-playground', command, toLink(experiment), ...data, ...flags]
    .map(shellWord)
    .join(' ');
}

/** `dataFiles` name the measurements, where they are too large for a link. */
export function trainCommand(experiment: Experiment, dataFiles: string[] = []): string {
  return commandLine('train', experiment, [], dataFiles);
}

export function sweepCommand(sweep: Sweep): string {
  const flags = [
    ...sweep.axes.flatMap((axis) => ['--vary', formatAxis(axis)]),
    ...['--seeds', `${sweep.seeds}`, '--out', `sweep-${sweepId(sweep).slice(0, 8)}`],
  ];
  return commandLine('sweep', sweep.base, flags, []);
}
