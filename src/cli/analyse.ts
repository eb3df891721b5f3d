import { keyNamed, withoutPrefix } from '../experiment/settings/names';
import {
  analyseSubject,
  type AnalysisOptions,
  type AnalysisReport,
  failuresIn,
} from '../models/analyse';
import type { Conditions } from '../models/analysed';
import { InputError } from '../numerics/input-error';
import { withFlags } from '../numerics/message';
import { readModel } from './files';
import { entriesOfFlags, type SettingFlags } from './flags';
import { print, printJson, warn } from './output';
import { isModelFile, readRequest } from './request';

type AnalyseFlags = Pick<AnalysisOptions, 'from' | 'only' | 'across'> &
  SettingFlags & { at?: string[]; json?: boolean };

/** The constants that go with a saved model. Its settings cannot change. */
function constantsAmong(flags: AnalyseFlags): Conditions['constants'] {
  const entries = entriesOfFlags({ ...flags, across: undefined });
  if (flags.equations ?? flags.data ?? entries.some(([name]) => keyNamed(name)))
    throw new InputError(
      'A saved model keeps its settings. Only --const, --across, --at, --from and --only go with it.',
    );
  return entries.map(([name, text]) => [withoutPrefix(name), text]);
}

async function reportOn(source: string | undefined, flags: AnalyseFlags): Promise<AnalysisReport> {
  const { from, only, across } = flags;
  const options = { from, only, at: flags.at?.join() };
  if (source !== undefined && isModelFile(source)) {
    const constants = constantsAmong(flags);
    return analyseSubject(readModel(source).model, { ...options, across, constants });
  }
  const { experiment, page } = await readRequest(source, flags);
  return analyseSubject(experiment, { ...options, from: from ?? page.start });
}

export async function analyse(source: string | undefined, flags: AnalyseFlags): Promise<void> {
  const report = await reportOn(source, flags);
  failuresIn(report).forEach(warn);
  if (flags.json) return printJson(report.values);
  for (const { title, text, hasFailed } of report.findings)
    if (!hasFailed) print(`${title}: ${withFlags(text)}`);
}
