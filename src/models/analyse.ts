// An analysis may read found equations, or a typed start, whatever the system is.
import '../equations/reader';
import {
  type Analyses,
  ANALYSES,
  ANALYSIS_NAMES,
  type AnalysisName,
  analysisNamed,
} from '../analyses';
import type { Linearisation } from '../analyses/qualitative/linearisation';
import { type Domain, parseValue } from '../numerics/domain';
import { InputError, isInputError, unwordedOf } from '../numerics/input-error';
import { type Message, message, setting } from '../numerics/message';
import { type Conditions, withAnalysed } from './analysed';
import type { Subject } from './model';

/* `analyse`, for the page, the command and the library alike. */

export interface AnalysisOptions extends Conditions {
  /** The names of some analyses, with commas between; by default, all that suit. */
  only?: string;
  /** What the analyses take beside their defaults, such as the plane to look at. */
  options?: object;
}

export interface AnalysisReport {
  values: Analyses;
  /** What each analysis found, or why it could not be done. */
  findings: { title: string; text: Message; hasFailed?: boolean }[];
}

const ANALYSIS_CHOICES: Domain = {
  kind: 'choices',
  labels: Object.fromEntries(ANALYSIS_NAMES.map((name) => [name.toLowerCase(), name])),
};

export function analyseSubject(
  subject: Subject,
  { only, options = {}, ...conditions }: AnalysisOptions,
): Promise<AnalysisReport> {
  const asked =
    only === undefined
      ? undefined
      : (parseValue([setting('only')], ANALYSIS_CHOICES, only) as string[]);
  return withAnalysed(subject, conditions, async (dynamics, scope) => {
    const { values, findings }: AnalysisReport = { values: {}, findings: [] };
    for (const name of ANALYSIS_NAMES.filter(
      (name) => asked?.includes(name.toLowerCase()) ?? true,
    )) {
      const { title, suits, run, describe } = analysisNamed(name);
      if (!suits(dynamics, scope)) {
        if (asked)
          findings.push({ title, text: 'It does not apply to this system.', hasFailed: true });
        continue;
      }
      try {
        const value = await run(dynamics, scope, options);
        Object.assign(values, { [name]: value });
        findings.push({ title, text: describe(value, scope) });
      } catch (error) {
        // A true solution that blows up somewhere spoils only the analysis that goes there.
        if (!isInputError(error)) throw error;
        findings.push({ title, text: unwordedOf(error), hasFailed: true });
      }
    }
    return { values, findings };
  });
}

/** One analysis alone, which throws if it fails. */
export function runAnalysis(
  subject: Subject,
  name: AnalysisName,
  { options = {}, ...conditions }: AnalysisOptions,
): Promise<unknown> {
  return withAnalysed(subject, conditions, (dynamics, scope) =>
    analysisNamed(name).run(dynamics, scope, options),
  );
}

/** A subject's linearisation. Throws an InputError that says why, if there is none. */
export function linearise(subject: Subject, conditions: Conditions): Promise<Linearisation> {
  return withAnalysed(subject, conditions, (dynamics, scope) => {
    if (ANALYSES.linear.suits(dynamics, scope)) return ANALYSES.linear.run(dynamics, scope, {});
    throw new InputError(
      message`Only a model with inputs has a linearisation. To take a parameter as one, name it with ${setting('at')}.`,
    );
  });
}

export function failuresIn({ findings }: AnalysisReport): Message[] {
  return findings.flatMap(({ title, text, hasFailed }) =>
    hasFailed ? [message`${title}: ${text}`] : [],
  );
}
