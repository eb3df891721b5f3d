import type { ReactElement } from 'react';
import { DRAWN, PAINTED } from '../../problems/initial-conditions/drawn-starts';
import { formatShort } from '../kit/format';
import { Select } from '../kit/Select';
import { TextBox } from '../kit/TextBox';
import type { ViewProps } from '../state/hooks';
import { usePlayground } from '../state/store';
import { setStart } from '../state/view';

export function StartPicker({ problem, scenario }: ViewProps): ReactElement {
  const start = usePlayground(({ page }) => page.start) || 'named-1';
  const { field, starts, names } = problem;
  const isNamed = starts.length > 0 && /^named-\d+$/.test(start);
  const randomNumber = Number(/^random-(\d+)$/.exec(start)?.[1] ?? 0);
  const isDrawn = [DRAWN, PAINTED].some((mark) => start.includes(mark));
  const formula = isNamed || randomNumber || isDrawn ? '' : start;
  const profile = field?.axes.length === 2 ? 'sin(2*pi*x) * cos(2*pi*y)' : 'exp(sin(x))/2';
  const areSeveral = field?.space === 'nodal' && names.length > 1;
  const example = areSeveral ? `${profile}${'; 0'.repeat(names.length - 1)}` : profile;
  const what = areSeveral ? `each of ${names.join(', ')}, with ; between,` : 'the field';
  const options = starts.map((label, i): [string, string] => [`named-${i + 1}`, label]);
  if (!isNamed) options.push(['', randomNumber ? 'Random' : isDrawn ? 'Drawn' : 'Your own']);
  return (
    <div className="toolbar start">
      <label title="Where the shown prediction begins. It does not affect training.">
        Start
        <Select value={isNamed ? start : ''} options={options} onChoose={setStart} />
      </label>
      <TextBox
        aria-label="Type a start"
        title={
          field
            ? `A formula for ${what} at t = 0.`
            : `The values of ${names.join(', ')} at the start.`
        }
        placeholder={field && `or type one: ${example}`}
        value={
          field ? formula : [...scenario.start].map((value) => formatShort(value, 6)).join(', ')
        }
        onCommit={setStart}
      />
      {!problem.measured && (
        <button
          title="Draws another start from the domain."
          onClick={() => void setStart(`random-${randomNumber + 1}`)}
        >
          Random
        </button>
      )}
    </div>
  );
}
