import { type Analyses, ANALYSIS_NAMES, analysisNamed } from '../analyses';
import { scopeOf } from '../analyses/analysis';
import { type Domain, parseValue } from '../numerics/domain';
import { isInputError, unwordedOf, within } from '../numerics/input-error';
import { type Message, message, setting } from '../numerics/message';
import type { RolloutPlan } from '../problems/scenario';
import { type Subject, withSubject } from './model';

/* `analyse`, for the page, the command and the library alike. */

export interface AnalysisOptions {
  /** The initial condition, as `parseStart` takes it. */
  from?: string;
  /** The names of some analyses, with commas between; by default, all that suit. */
  only?: string;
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

/** `plan` stands in for `from`, where the initial condition lies among measurements. */
export function analyseSubject(
  subject: Subject,
  { from = '', only }: AnalysisOptions,
  plan?: RolloutPlan,
): Promise<AnalysisReport> {
  const asked =
    only === undefined
      ? undefined
      : (parseValue([setting('only')], ANALYSIS_CHOICES, only) as string[]);
  return withSubject(subject, async (dynamics, problem, { seed }) => {
    const scope = scopeOf(
      problem,
      seed,
      plan ?? within([setting('from')], () => problem.scenario(from)),
    );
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
        const value = await run(dynamics, scope, {});
        Object.assign(values, { [name]: value });
        findings.push({ title, text: describe(value) });
      } catch (error) {
        // A true solution that blows up somewhere spoils only the analysis that goes there.
        if (!isInputError(error)) throw error;
        findings.push({ title, text: unwordedOf(error), hasFailed: true });
      }
    }
    return { values, findings };
  });
}

export function failuresIn({ findings }: AnalysisReport): Message[] {
  return findings.flatMap(({ title, text, hasFailed }) =>
    hasFailed ? [message`${title}: ${text}`] : [],
  );
}
