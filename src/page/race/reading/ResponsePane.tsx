import { type ReactElement, useMemo, useState } from 'react';
import { linearMat } from '../../../formats/linear-mat';
import { download } from '../../kit/download';
import { Select } from '../../kit/Select';
import { Plot } from '../../plots/Plot';
import { usePair, type ViewProps } from '../../state/hooks';
import { showStates } from '../../state/view';
import { Findings } from './Findings';
import { responseFigure } from './response-figure';
import { Sheet } from './Sheet';
import { useReports } from './use-reports';

const ASKED = { only: 'linear,response' };

/** Each model's linearisation about the inputs' means, or about the levels at which they are held. */
export function ResponsePane(props: ViewProps): ReactElement {
  const { problem } = props;
  const inputs = problem.measured!.inputs.filter(({ isParameter }) => !isParameter);
  const { reports, isWaiting } = useReports(props, ASKED);
  const [output] = usePair(problem);
  const [chosen, setInput] = useState(0);
  const input = chosen < inputs.length ? chosen : 0;
  const figure = useMemo(
    () => responseFigure(reports, [output, input], problem),
    [reports, output, input, problem],
  );
  return (
    <>
      <div className="reading-plot">
        <Plot id="response" figure={figure} />
        <div className="toolbar">
          {inputs.length > 1 && (
            <label>
              From{' '}
              <Select
                value={input}
                options={inputs.map(({ name }, k) => [k, name])}
                onChoose={setInput}
              />
            </label>
          )}
          {problem.dimension > 1 && (
            <label>
              To{' '}
              <Select
                value={output}
                options={[...problem.names.entries()]}
                onChoose={(index) => showStates([index])}
              />
            </label>
          )}
        </div>
      </div>
      <Sheet isWaiting={isWaiting}>
        <p className="muted">
          For small changes about a steady state, a model acts as a linear one. Its poles are how
          fast it settles, and a steady gain is how far an output ends up for each unit of input.
          Give an input a step below to move the steady state.
        </p>
        <Findings reports={reports} only={['Linearisation']} />
        <div className="links">
          {reports.map(
            ({ subject, title, values: { linear } }) =>
              linear && (
                <button
                  key={subject}
                  title="Saves A, B, C and D for MATLAB, or for python-control through scipy.io.loadmat."
                  onClick={() => download(new File([linearMat(linear)], `${subject}-linear.mat`))}
                >
                  {title} as .mat
                </button>
              ),
          )}
        </div>
      </Sheet>
    </>
  );
}
