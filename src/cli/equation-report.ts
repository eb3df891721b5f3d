import type { Identification } from '../identification/identification';
import {
  errorInWords,
  estimateInWords,
  notableCorrelations,
  VERDICT_WORDS,
} from '../identification/wording';
import { formatPercent } from '../numerics/format-figure';
import { withFlags } from '../numerics/message';
import { aligned } from './output';

/** A block that a person reads at once: the verdict, the equations, their constants, and what to beware of. */
export function describeEquations(found: Identification): string {
  const { verdict, notes, constants, alternatives = [] } = found;
  const table = constants.map((constant) => [
    constant.name,
    ...Object.values(estimateInWords(constant)),
  ]);
  const rivals = alternatives.map(({ terms, nrmse, isBest, isAsGood, equations }) => [
    `${terms}`,
    formatPercent(nrmse),
    verdict === 'failed' ? '' : isBest ? 'chosen' : isAsGood ? 'as good' : '',
    equations.trim().replaceAll('\n', ';  '),
  ]);
  const correlations = notableCorrelations(found);
  return [
    [
      `${VERDICT_WORDS[verdict]}. ${errorInWords(found)}`,
      ...notes.map((said) => `- ${withFlags(said)}`),
    ].join('\n'),
    found.equations.trim(),
    table.length > 0 && aligned([['Constant', 'Value', 'Error', '95% interval'], ...table]),
    correlations.length > 0 && `Correlations: ${correlations.join('; ')}`,
    rivals.length > 1 && aligned([['Terms', 'Error', '', 'From simple to exact'], ...rivals]),
  ]
    .filter(Boolean)
    .join('\n\n');
}
