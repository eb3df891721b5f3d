import type { ReactElement } from 'react';
import type { Constant } from '../../identification/identification';
import { estimateInWords } from '../../identification/wording';
import { significant } from '../../numerics/format-figure';
import { TableHead } from '../kit/TableParts';
import type { Moved } from './use-comparison';

/** A slider has this many stops to each side of the fitted value. */
const STOPS = 100;

/** How far a slider goes to each side: far enough to see the curve move, and to leave the interval. */
function reachOf({ value, error }: Constant): number {
  return Math.max(Math.abs(value) / 2, 4 * (error ?? 0)) || 1;
}

interface Props {
  constants: Constant[];
  moved: Moved;
  /** Missing where no curve is drawn, which hides the sliders. */
  onMove?(moved: Moved): void;
}

export function ConstantTable({ constants, moved, onMove }: Props): ReactElement {
  function move(constant: Constant, stop: number): void {
    const others = Object.entries(moved).filter(([name]) => name !== constant.name);
    const value = constant.value + (stop / STOPS) * reachOf(constant);
    onMove!(Object.fromEntries(stop === 0 ? others : [...others, [constant.name, value]]));
  }
  return (
    <table className="data-table constants" aria-label="Constants">
      <TableHead
        titles={['Constant', 'Value ± error', '95% interval', ...(onMove ? ['Try another'] : [])]}
      />
      <tbody>
        {constants.map((constant) => {
          const { name } = constant;
          const { value, error, interval } = estimateInWords(constant);
          const byHand = Object.hasOwn(moved, name) ? moved[name] : undefined;
          return (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>
                {byHand !== undefined ? (
                  <output>{significant(byHand, 4)}</output>
                ) : constant.error === null ? (
                  value
                ) : (
                  `${value} ± ${error}`
                )}
              </td>
              <td className="muted">{interval}</td>
              {onMove && (
                <td>
                  <input
                    type="range"
                    aria-label={name}
                    aria-valuetext={String(significant(byHand ?? constant.value, 4))}
                    min={-STOPS}
                    max={STOPS}
                    value={Math.round(
                      (((byHand ?? constant.value) - constant.value) / reachOf(constant)) * STOPS,
                    )}
                    onChange={({ target }) => move(constant, target.valueAsNumber)}
                  />
                </td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
