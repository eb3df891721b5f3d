import { CONTROL_METHOD, FEATURED_METHOD, METHOD_TITLES } from '../../../methods';
import { formatPercent } from '../../../numerics/format-figure';
import { isLevelWith } from '../../figures/common';
import { formatCount, formatList, formatShort } from '../../kit/format';
import type { Standing } from '../../state/hooks';

/** Above this relative error, a model counts as not having learned the motion. */
const USELESS = 0.5;
const LOST = 100;

export function isLost(error: number): boolean {
  return !(error < LOST);
}

function titles(standings: Standing[]): string {
  return formatList(standings.map(({ loss }) => METHOD_TITLES[loss]));
}

function comparison(best: Standing, other: Standing): string {
  const factor = formatCount(Number(formatShort(other.error / best.error, 2)));
  return `${titles([other])}${isLost(other.error) ? ' blew up' : `’s error is ${factor} times as large`}`;
}

/** Who is ahead, in one sentence that is true whoever it is. */
export function verdictOn(standings: Standing[]): string {
  const [best, ...rest] = standings.toSorted(
    (a, b) => Number(isLost(a.error)) - Number(isLost(b.error)) || a.error - b.error,
  );
  if (isLost(best.error)) return `${titles(standings)} blew up.`;
  const off = `${formatPercent(best.error)} off`;
  if (best.error > USELESS)
    return rest.length > 0
      ? `No network has learned the motion: even ${titles([best])} is ${off}.`
      : `${titles([best])} has not learned the motion: it is ${off}.`;
  const level = rest.filter(({ error }) => isLevelWith(best.error, error));
  const behind = rest.filter((standing) => !level.includes(standing));
  const lead =
    level.length > 0
      ? `${titles([best, ...level])} are about level, ${off}`
      : `${titles([best])} is ${rest.length > 0 ? 'closest, ' : ''}${off}`;
  // If the featured method is behind, it is the one that the sentence names.
  const other =
    [FEATURED_METHOD, CONTROL_METHOD].flatMap((name) =>
      behind.filter(({ loss }) => loss === name),
    )[0] ?? behind[0];
  return other ? `${lead}; ${comparison(best, other)}.` : `${lead}.`;
}
