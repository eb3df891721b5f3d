import type { ReactElement } from 'react';
import { parseEquations } from '../../equations/parse-equations';
import { pythonOf } from '../../equations/python';
import { valuedTex } from '../../equations/tex';
import type { Result } from '../../experiment/result';
import type { Identification } from '../../identification/identification';
import { isMeasured } from '../../kinds';
import { METHODS } from '../../methods';
import { connectComparison } from '../../workers/connect';
import { copy } from '../kit/clipboard';
import { download, save } from '../kit/download';
import { Menu } from '../kit/Menu';
import { attempt, notify } from '../kit/notices';
import { writeModel } from '../state/models';
import { usePlayground } from '../state/store';
import { forecast, takeIntoEditor } from './run-tasks';

const FAILED = 'The export failed';

function copier(what: string, extension: string, write: () => string): () => unknown {
  return () =>
    attempt(FAILED, async () => {
      const text = write();
      if (await copy(text)) return notify(`Copied as ${what}.`);
      const run = (): void => download(new File([text], `equations.${extension}`));
      notify('The clipboard is closed to this page.', { label: 'Save as a file', run });
    });
}

/** Buttons that edit, copy or save fitted or found equations, or race them against the networks. */
export function Actions({
  result,
  found,
}: {
  result: Result;
  found: Identification;
}): ReactElement {
  const { model } = result;
  const dataset = usePlayground((state) => state.dataset);
  const isAlone = usePlayground(
    ({ experiment }) =>
      isMeasured(experiment) && experiment.loss.every((loss) => METHODS[loss].reads),
  );
  const { equations, solution } = found;
  const python = (): string => {
    const read = parseEquations(equations);
    const from = read.reading.startTime;
    return pythonOf(read, [
      from,
      Math.max(
        from + (solution?.pace.time ?? 1),
        dataset?.record?.training[0].times.at(-1) ?? from,
      ),
    ]);
  };
  const residuals = async (): Promise<File> =>
    new File(
      [await connectComparison().once((api) => api.residualsCsv(model, dataset!))],
      'residuals.csv',
    );
  return (
    <div className="links">
      <button
        title="Makes these equations the system, to simulate, train on and share."
        onClick={() => takeIntoEditor(equations)}
      >
        Open in the editor
      </button>
      <Menu
        label="Copy the equations"
        face="Copy"
        className=""
        items={{
          'As text': copier('text', 'txt', () => equations),
          'As LaTeX': copier('LaTeX', 'tex', () => valuedTex(parseEquations(equations))),
          'As Python': copier('Python', 'py', python),
        }}
      />
      <Menu
        label="Save the fit"
        face="Save"
        className=""
        items={{
          'The model': () => save(FAILED, () => writeModel(result)),
          ...(solution && dataset && { 'The residuals as CSV': () => save(FAILED, residuals) }),
        }}
      />
      {isAlone && dataset && (
        <button
          title="Holds out the end of the data, and forecasts it with these equations and with the networks."
          onClick={() => forecast(true)}
        >
          Race the networks
        </button>
      )}
    </div>
  );
}
