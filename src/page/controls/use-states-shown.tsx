import { type ReactElement, useMemo } from 'react';
import { Select } from '../kit/Select';
import { usePlayground } from '../state/store';
import { setPage } from '../state/view';

/** Pages through more states than fit at once. There is no `pager` where they all do. */
export function useStatesShown(
  count: number,
  atOnce: number,
): { components: number[]; pager?: ReactElement } {
  const chosen = Number(usePlayground(({ page }) => page['show.panels'])) - 1;
  const first = chosen > 0 && chosen < count ? chosen - (chosen % atOnce) : 0;
  const components = useMemo(
    () => Array.from({ length: Math.min(atOnce, count - first) }, (_, i) => first + i),
    [count, atOnce, first],
  );
  if (count <= atOnce) return { components };
  const firsts = Array.from({ length: Math.ceil(count / atOnce) }, (_, page) => page * atOnce);
  const textOf = (i: number): string => `${i + 1} to ${Math.min(i + atOnce, count)}`;
  const pager = (
    <label className="toolbar">
      States shown
      <Select
        value={first}
        options={firsts.map((i) => [i, textOf(i)])}
        onChoose={(i) => setPage({ 'show.panels': String(i + 1) })}
      />
    </label>
  );
  return { components, pager };
}
