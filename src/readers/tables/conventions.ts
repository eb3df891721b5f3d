import { quote } from '../../numerics/input-error';
import { changeOf, choiceOf, message, setting } from '../../numerics/message';
import { commonest } from './cells';
import { hasMinutesFirst, parseMinutesFirst } from './clocks';
import {
  type DateOrder,
  dateOrderOf,
  DAY,
  isYearLast,
  oddsOfYearFirst,
  parseClock,
  parseDate,
} from './dates';
import { type Outline, unitOf } from './outline';
import { type Decimal, decimalOf, parseNumber } from './numbers';
import { OptionError, type ReadOptions } from '../options';
import { SPACES } from '../formats/text/split-rows';
import type { Grid, Row } from './table';
import type { Warnings } from '../warnings';

/** How one column writes its values. */
export interface Convention {
  parse(text: string): number;
  doubt?: OptionError;
  /** Set where the cells or an option prove it. */
  decimal?: Decimal;
  dateOrder?: DateOrder;
  firstDay?: number;
}

/** What the cells of a column prove, and the first of them that reads both ways. */
interface Evidence<T> {
  proven?: T;
  unclear?: { text: string; place: string };
}

const YEAR_FIRST = {
  likely: message`The dates are read with the year first, which keeps them in order. If it is last, say so with ${choiceOf('dateOrder', 'dmy', 'mdy')}.`,
  possible: message`The dates are read with the year last, and so are years apart. If it is first, ${changeOf('dateOrder', 'ymd')}.`,
};

export function findConventions(
  outline: Outline,
  options: ReadOptions,
  warnings: Warnings,
): Convention[] {
  const isNumeric = (i: number) => (outline.kinds[i] ?? 'number') === 'number';
  const decimal = options.decimal || outline.grid.decimal;
  const decimals = decimal
    ? []
    : gather(outline, (text, i) => (isNumeric(i) ? decimalOf(text) : undefined));
  const hasOrder = outline.sample.some(({ cells }) =>
    cells.some((cell, i) => outline.kinds[i] === 'date' && isYearLast(String(cell))),
  );
  const orders =
    options.dateOrder || !hasOrder
      ? []
      : gather(outline, (text, i) => (isNumeric(i) ? undefined : dateOrderOf(text)));
  const usual = commonest(decimals.flatMap(({ proven }) => proven ?? []));
  // The first releases guessed neither minutes first nor the year first.
  const cellsOf = (i: number) =>
    outline.grid.isLiteral ? [] : outline.sample.map(({ cells }) => String(cells[i] ?? ''));
  return outline.names.map((name, i) => {
    if (outline.kinds[i] === 'clock') {
      if (!hasMinutesFirst(name, cellsOf(i))) return { parse: parseClock };
      warnings.add(`In ${quote(name)}, a time such as 2:00 is read as minutes and seconds.`);
      return { parse: parseMinutesFirst };
    }
    if (outline.kinds[i] === 'date') {
      const odds = options.dateOrder ? undefined : oddsOfYearFirst(cellsOf(i));
      if (odds) warnings.add(YEAR_FIRST[odds]);
      if (odds === 'likely') return dateConvention({ proven: 'ymd' });
      return dateConvention(orders[i] ?? { proven: options.dateOrder as DateOrder });
    }
    const evidence = decimals[i] ?? { proven: decimal as Decimal };
    return numberConvention(evidence, usual, outline.grid, warnings);
  });
}

/** Each column's vote among the first rows; if they prove nothing, the first proof further on. */
function gather<T>(
  { grid, names, sample }: Outline,
  proofOf: (text: string, column: number) => T | 'either' | undefined,
): Evidence<T>[] {
  const evidence: Evidence<T>[] = names.map(() => ({}));
  const votes: T[][] = names.map(() => []);
  let proofs = 0;
  const inspect = ({ cells, line }: Row) =>
    cells.slice(0, votes.length).forEach((text, i) => {
      if (typeof text !== 'string') return;
      const proof = proofOf(text, i);
      if (proof === 'either') evidence[i].unclear ??= { text, place: `${unitOf(grid)} ${line}` };
      else if (proof) proofs += votes[i].push(proof);
    });
  sample.forEach(inspect);
  const sampled = sample.at(-1)?.line ?? 0;
  for (const row of grid.rows()) {
    if (proofs > 0) break;
    if (row.line > sampled && !row.comment) inspect(row);
  }
  return evidence.map((column, i) => ({ ...column, proven: commonest(votes[i]) }));
}

function numberConvention(
  { proven, unclear }: Evidence<Decimal>,
  usual: Decimal | undefined,
  { delimiter }: Grid,
  warnings: Warnings,
): Convention {
  const decimal = proven ?? (delimiter === ',' ? undefined : usual) ?? 'point';
  const parse = (text: string) => parseNumber(text, decimal);
  if (proven || !unclear) return { parse, decimal: proven };
  const { text, place } = unclear;
  const isGrouped = text.includes(decimal === 'point' ? ',' : '.');
  if (usual && isGrouped) {
    warnings.add(
      message`At ${place}: ${quote(text)} is read as ${parse(text)}, since other columns have a decimal ${decimal}. If that is wrong, ${changeOf('decimal')}.`,
    );
  }
  // Programs that separate by commas or spaces do not mark thousands with points.
  if (usual || (!isGrouped && delimiter !== ';' && delimiter !== '\t')) {
    if (!usual && delimiter !== ',' && delimiter !== SPACES) {
      warnings.add(
        message`Values such as ${quote(text)} are read with a decimal point (${setting('decimal')}).`,
      );
    }
    return { parse };
  }
  const doubt = message`At ${place}, ${quote(text)} could be ${parseNumber(text, 'point')} or ${parseNumber(text, 'comma')}. Say which with ${choiceOf('decimal', 'point', 'comma')}.`;
  return { parse, doubt: new OptionError('decimal', doubt) };
}

function dateConvention({ proven, unclear }: Evidence<DateOrder>): Convention {
  const order = proven ?? 'dmy';
  let firstDay = NaN;
  const convention: Convention = {
    dateOrder: proven,
    parse(text) {
      if (Number.isNaN(firstDay)) firstDay = Math.floor(parseDate(text, order) / DAY);
      const seconds = parseDate(text, order, firstDay);
      if (proven || !unclear) convention.firstDay = firstDay;
      // Within a single day the order changes no lag.
      if (!proven && unclear && (seconds < 0 || seconds >= DAY)) {
        convention.doubt ??= new OptionError(
          'dateOrder',
          message`At ${unclear.place}, ${quote(unclear.text)} could have the day or the month first. Say which with ${choiceOf('dateOrder', 'dmy', 'mdy')}.`,
        );
      }
      return seconds;
    },
  };
  return convention;
}
