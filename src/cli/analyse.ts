import { keyNamed, withoutPrefix } from '../experiment/settings/names';
import { analyseSubject, type AnalysisOptions, failuresIn } from '../models/analyse';
import { type Subject, withParameter } from '../models/model';
import { InputError } from '../numerics/input-error';
import { withFlags } from '../numerics/message';
import { readModel } from './files';
import { entriesOfFlags, type SettingFlags } from './flags';
import { print, printJson, warn } from './output';
import { isModelFile, readRequest } from './request';

type AnalyseFlags = AnalysisOptions & SettingFlags & { json?: boolean };

async function subjectOf(
  source: string | undefined,
  flags: AnalyseFlags,
): Promise<[Subject, start?: string]> {
  if (source === undefined || !isModelFile(source)) {
    const { experiment, page } = await readRequest(source, flags);
    return [experiment, page.start];
  }
  const entries = entriesOfFlags(flags);
  if (flags.equations ?? flags.data ?? entries.some(([name]) => keyNamed(name)))
    throw new InputError(
      'A saved model keeps its settings. Only --const, --from and --only go with it.',
    );
  const { model } = readModel(source);
  return [
    entries.reduce((slid, [name, text]) => withParameter(slid, withoutPrefix(name), text), model),
  ];
}

export async function analyse(source: string | undefined, flags: AnalyseFlags): Promise<void> {
  const [subject, start] = await subjectOf(source, flags);
  const report = await analyseSubject(subject, { from: start, ...flags });
  failuresIn(report).forEach(warn);
  if (flags.json) return printJson(report.values);
  for (const { title, text, hasFailed } of report.findings)
    if (!hasFailed) print(`${title}: ${withFlags(text)}`);
}
