import type { Analyses, AnalysisName } from '../analyses';
import { analyseSubject, failuresIn } from '../models/analyse';
import type { Message } from '../numerics/message';
import { type ModelFile, savedModel } from './model';
import { asTexts, checkKeys } from './options';
import { entriesOfConstants, requestOf, type Settings } from './settings';
import type { TrajectoryOptions } from './trajectories';
import { withKeys, worded } from './wording';

export interface AnalyseOptions extends Pick<TrajectoryOptions, 'from'> {
  /** By default, all the analyses that suit. */
  only?: readonly AnalysisName[];
  /** The parameter of the bifurcation diagram and its range, as in `'b=1:3'`. */
  across?: string;
  /** The inputs at the operating point; by default, their means. A constant named here becomes an input. */
  at?: Record<string, number>;
  /** Values of the constants or parameters. */
  constants?: Record<string, number>;
}

/** The keys of `analyse --json`, for a model file, or for the true system of some settings or a link. */
export function analyse(
  given: ModelFile | Settings | string,
  options: AnalyseOptions = {},
): Promise<Analyses & { warnings: string[] }> {
  return worded(async () => {
    checkKeys(options, ['from', 'only', 'across', 'at', 'constants']);
    const remarks: Message[] = [];
    const isFile =
      typeof given === 'string' ? given.trimStart().startsWith('{') : 'format' in Object(given);
    const request = isFile ? undefined : await requestOf(given as Settings, remarks);
    const subject = request?.experiment ?? (await savedModel(given as ModelFile));
    const { at, constants, ...texts } = options;
    const report = await analyseSubject(subject, {
      from: request?.page.start,
      ...Object.fromEntries(asTexts(texts)),
      at: entriesOfConstants(at)
        .map((entry) => entry.join('='))
        .join(),
      constants: entriesOfConstants(constants),
    });
    return { ...report.values, warnings: [...remarks, ...failuresIn(report)].map(withKeys) };
  });
}
