import { type ReactElement, useMemo } from 'react';
import { significant } from '../../../numerics/format-figure';
import { clamp, type Range } from '../../../numerics/statistics';
import { formatAcross } from '../../../problems/across';
import { parseRanges } from '../../../problems/typed/ranges';
import { notify } from '../../kit/notices';
import { Select } from '../../kit/Select';
import { TextBox } from '../../kit/TextBox';
import { Plot } from '../../plots/Plot';
import { changeSettings } from '../../state/experiment';
import { usePair, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { setPage, showStates } from '../../state/view';
import { diagramFigure } from './diagram-figure';
import { Findings } from './Findings';
import { Sheet } from './Sheet';
import type { DialOption } from './use-dials';
import { useReports } from './use-reports';

function rangeIn(text = ''): Range | undefined {
  return parseRanges(text.replace(/\s*(:|to)\s*/, ',').replaceAll('−', '-'))?.[0];
}

function choose(name: string, range: Range): void {
  setPage({ 'show.across': formatAcross([[name, range]]) });
}

/** The equilibria across a parameter. A click sets it. */
export function BifurcationPane({
  dials,
  ...props
}: ViewProps & { dials: DialOption[] }): ReactElement {
  const { problem } = props;
  const [, wanted, span] =
    /^(.*)=(.*)$/s.exec(usePlayground(({ page }) => page['show.across']) ?? '') ?? [];
  const dial = dials.find(({ name }) => name === wanted) ?? dials[0];
  const { name, value, among, set } = dial;
  const [low, high] = (among && name === wanted && rangeIn(span)) || dial.range;
  const across = formatAcross([[name, [low, high]]]);
  const { reports, isWaiting } = useReports(
    props,
    useMemo(() => ({ only: 'bifurcations,diagram', across, among }), [across, among]),
  );
  const [component] = usePair(problem);
  const figure = useMemo(
    () => diagramFigure(reports, { name, value, range: [low, high] }, component, problem),
    [reports, name, value, low, high, component, problem],
  );

  function pick([x]: number[]): void {
    // A typed constant's usual range follows its value, and must not move under the pointer.
    choose(name, [low, high]);
    const unit = 10 ** Math.floor(Math.log10((high - low) / 200));
    set!(clamp(significant(Math.round(x / unit) * unit, 12), [low, high]));
  }
  function setRange(text: string): void {
    const range = rangeIn(text);
    if (range) choose(name, range);
    else notify('A range is two numbers, from low to high, such as 0 to 4.');
  }
  return (
    <>
      <div className="reading-plot">
        <Plot id="diagram" figure={figure} onPick={set && pick} />
        <div className="toolbar">
          <label>
            Across
            <Select
              value={name}
              options={dials.map((each) => [each.name, each.name])}
              onChoose={(next) => choose(next, dials.find((each) => each.name === next)!.range)}
            />
          </label>
          {among && (
            <label>
              from <TextBox size={10} value={`${low} to ${high}`} onCommit={setRange} />
            </label>
          )}
          {problem.dimension > 1 && (
            <label>
              State
              <Select
                value={component}
                options={[...problem.names.entries()]}
                onChoose={(index) => showStates([index])}
              />
            </label>
          )}
        </div>
      </div>
      <Sheet isWaiting={isWaiting}>
        <p className="muted">
          At a fold two equilibria meet and vanish. At a Hopf point one begins to oscillate. At a
          branch point two curves of them cross.
          {set && ` Click the diagram to set ${name}${among ? ', which makes new data' : ''}.`}
        </p>
        <Findings reports={reports} only={['Bifurcations']} />
        {among && set && (
          <p>
            A network knows only the value that it was trained at.{' '}
            <button className="link" onClick={() => changeSettings({ across }, { racing: true })}>
              Train across this range
            </button>
          </p>
        )}
      </Sheet>
    </>
  );
}
