import { METHOD_TITLES, type MethodName } from '../../methods';
import { formatFigure, formatPercent } from '../../numerics/format-figure';
import { isLevelWith } from '../figures/common';
import { formatList, formatShort } from '../kit/format';
import type { Standing } from '../state/hooks';

/** A finished run's Ē and σ, which are not finite if its predictions blew up. */
export interface Score {
  loss: MethodName;
  error: number;
  spread: number;
  seconds: number;
}

type Entry = [name: string, value: number];

/** Plain decimals wherever they are short, for readers who are new to 1.2e-3. */
export function plain(value: number): string {
  const isShort = value === 0 || (value >= 1e-4 && value < 1e5);
  return isShort ? formatShort(value, 2) : formatFigure(value, 2);
}

/** Quotes every figure, smallest first, and names a winner only if there is a clear one. */
export function ranking(entries: Entry[], format: (value: number) => string, wins: string): string {
  const sound = entries.filter(([, value]) => Number.isFinite(value)).sort(([, a], [, b]) => a - b);
  const quoted = [
    ...sound.map(([name, value]) => `${name} ${format(value)}`),
    ...entries.filter((entry) => !sound.includes(entry)).map(([name]) => `${name} blew up`),
  ].join(', ');
  if (entries.length < 2 || sound.length === 0) return `${quoted}.`;
  const leaders = sound
    .filter(([, value]) => isLevelWith(sound[0][1], value))
    .map(([name]) => name);
  return `${quoted}. ${formatList(leaders)} ${leaders.length > 1 ? 'are about level' : wins} here.`;
}

export function readErrors(scores: Score[]): string {
  const entries = scores.map(({ loss, error }): Entry => [METHOD_TITLES[loss], error]);
  return `Error Ē over the test starts: ${ranking(entries, formatPercent, 'is the most accurate')}`;
}

/** The errors of the forecasts that are drawn, which may be far from Ē. */
export function readStart(standings: Standing[]): string {
  const each = standings.map(({ loss, error }) =>
    [METHOD_TITLES[loss], Number.isFinite(error) ? formatPercent(error) : 'blew up'].join(' '),
  );
  return `Error from the start on show: ${each.join(', ')}.`;
}

export function readSpreads(scores: Score[]): string {
  const entries = scores.map(({ loss, spread }): Entry => [METHOD_TITLES[loss], spread]);
  return `Spread σ over the test starts: ${ranking(entries, plain, 'is the most consistent')}`;
}

/** Whether the most consistent network is also the most accurate. */
export function readTradeOff(scores: Score[]): string {
  const sound = scores.filter(({ error, spread }) => Number.isFinite(error + spread));
  if (sound.length < 2) return readErrors(scores);
  const [steadiest] = sound.toSorted((a, b) => a.spread - b.spread);
  const [closest] = sound.toSorted((a, b) => a.error - b.error);
  const opening = `Over the test starts, ${METHOD_TITLES[steadiest.loss]} has the smallest spread, ${plain(steadiest.spread)},`;
  return steadiest === closest
    ? `${opening} and also the smallest error, ${formatPercent(closest.error)}.`
    : `${opening} yet its error is ${formatPercent(steadiest.error)}, against ${formatPercent(closest.error)} for ${METHOD_TITLES[closest.loss]}.`;
}

/** Short labels for a step's choices, from the last loss's score. */
export const tallyError = (scores: Score[]): string => `${formatPercent(scores.at(-1)!.error)} off`;
export const tallySpread = (scores: Score[]): string => `σ ${plain(scores.at(-1)!.spread)}`;
export const tallySpreadAndTime = (scores: Score[]): string =>
  `${tallySpread(scores)} in ${formatShort(scores.at(-1)!.seconds, 2)} s`;

export function readBoth(scores: Score[]): string {
  return `${readErrors(scores)} ${readSpreads(scores)}`;
}

/** `reach` is the length of the learned hops over that of the true ones. */
export function readReach(loss: MethodName, reach: number): string {
  if (!Number.isFinite(reach)) return `${METHOD_TITLES[loss]} blew up.`;
  const fact = `${METHOD_TITLES[loss]}’s hops are ${formatPercent(reach)} as long as the true ones`;
  if (reach < 0.2) return `${fact}: it has all but fallen into the identity map.`;
  return reach < 0.8 ? `${fact}: it is holding back.` : `${fact}: it is far from the identity map.`;
}
