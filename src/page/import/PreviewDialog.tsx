import { type ReactElement, useEffect, useId, useMemo, useRef, useState } from 'react';
import type { MeasuredFields } from '../../data/measured-fields';
import { bestAssessed, calibratedModel, type Result } from '../../experiment/result';
import { isMeasured } from '../../kinds';
import { METHOD_TITLES } from '../../methods';
import type { Preview } from '../../readers/preview';
import type { Summary } from '../../readers/summary';
import type { Found } from '../../workers/reader.worker';
import { formatAmount, formatSpan } from '../kit/format';
import { withLabels } from '../kit/wording';
import { Plot } from '../plots/Plot';
import { lacksMeasurements } from '../state/selectors';
import { type PlaygroundState, usePlayground } from '../state/store';
import { FieldPlayer } from './FieldPlayer';
import { Offers } from './Offers';
import { ReadingControls } from './ReadingControls';
import { RecordForecast } from './RecordForecast';
import { sketchFigure } from './sketch-figure';
import type { Draft } from './table-state';
import { acceptDraft, discardDraft } from './tables';
import { Warnings } from './Warnings';
import './preview.css';

const ROWS_SHOWN = 4;
/** A field has too many columns to look through, so only the first are shown. */
const COLUMNS_SHOWN = 12;
const MISMATCH =
  'These are not the measurements that this experiment was made with: their fingerprints differ. Using them makes a new experiment.';

function FirstRows({ columns: all, rows, field }: Preview): ReactElement {
  const columns = field ? all.slice(0, COLUMNS_SHOWN) : all;
  const words: Record<string, string> = { ignored: 'not used', ...(field && { state: 'field' }) };
  return (
    <div className="first-rows" role="group" aria-label="The first rows" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ name, role }, i) => (
              <th key={i} scope="col" data-role={role}>
                <small>{words[role] ?? role}</small> {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, ROWS_SHOWN).map((cells, row) => (
            <tr key={row}>
              {columns.map(({ role }, i) => (
                <td key={i} data-role={role}>
                  {cells[i]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function SketchPlot({ found }: { found: Found }): ReactElement {
  const figure = useMemo(() => sketchFigure(found.sketches, found.measurements), [found]);
  return <Plot id="preview" figure={figure} />;
}

function Picture({ found }: { found: Found }): ReactElement {
  const { measurements, summary, data } = found;
  if (found.sketches.length > 0) return <SketchPlot found={found} />;
  return <FieldPlayer key={data} fields={measurements as MeasuredFields} ranges={summary.ranges} />;
}

function describe({ rows, trajectories, bursts, lag, grid }: Summary): string {
  const made = bursts > 0 ? formatAmount(bursts, 'burst') : formatAmount(rows >> 1, 'pair');
  return `${formatAmount(rows, grid ? 'snapshot' : 'row')} in ${formatAmount(trajectories, 'trajectory', 'trajectories')} make ${made}, with lags of ${formatSpan([lag.min, lag.max])}.`;
}

/** The best model of measurements on show, if the draft is one record that is new to it. */
function modelToTry(
  { experiment, runs }: PlaygroundState,
  { files, reading }: Draft,
): Result | undefined {
  const isNew = reading && files.length === 1 && reading.found?.data !== experiment.data;
  if (!isNew || !isMeasured(experiment)) return undefined;
  return bestAssessed(runs.flatMap(({ result }) => result ?? []));
}

/** Shows how files were read, to be corrected, before they replace anything. */
export function PreviewDialog({ draft }: { draft: Draft }): ReactElement {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const accept = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    dialog.current!.showModal();
    accept.current!.focus();
  }, []);
  const awaited = usePlayground((state) => lacksMeasurements(state) && state.experiment.data);
  const { files, reading, busy, refusal } = draft;
  const found = reading?.found;
  const best = usePlayground((state) => modelToTry(state, draft));
  const model = useMemo(() => best && calibratedModel(best), [best]);
  const [wantsForecast, setWantsForecast] = useState(false);
  const isForecast = model !== undefined && wantsForecast;
  const isMismatch = found && awaited && awaited !== found.data;
  const fault = refusal ?? (isMismatch ? MISMATCH : reading?.fault?.message);
  return (
    <dialog ref={dialog} className="preview" aria-labelledby={id} onClose={discardDraft}>
      <header>
        <h2 id={id}>
          {files[0].name}
          {files.length > 1 && ` and ${formatAmount(files.length - 1, 'more file')}`}
        </h2>
        <p className="muted" aria-live="polite">
          {busy ? 'Reading…' : found && `${found.summary.reading} ${describe(found.summary)}`}
        </p>
        {fault && (refusal || !isForecast) && (
          <p className="fault" role="alert">
            {withLabels(fault)}
          </p>
        )}
      </header>
      {reading && (
        <div className="preview-body" aria-busy={busy}>
          <ReadingControls draft={draft} />
          <div className="preview-data">
            {reading.preview.columns.length > 0 && <FirstRows {...reading.preview} />}
            {model && isForecast && <RecordForecast model={model} draft={draft} />}
            {!isForecast && <Offers draft={draft} />}
            {found && !isForecast && <Warnings warnings={found.warnings} />}
            {found && !isForecast && <Picture found={found} />}
          </div>
        </div>
      )}
      <footer className="actions">
        <p className="muted">
          {found &&
            (found.data.startsWith('inline.')
              ? 'This data is small enough to travel inside a link.'
              : 'A link will hold only a fingerprint of this data, and ask for the file.')}
        </p>
        <button onClick={() => dialog.current!.close()}>{isForecast ? 'Close' : 'Cancel'}</button>
        {model && (
          <button
            aria-pressed={isForecast}
            title="Runs the model through this file and scores it. Your experiment stays as it is."
            onClick={() => setWantsForecast(!isForecast)}
          >
            Forecast it with {METHOD_TITLES[model.loss]}
          </button>
        )}
        <button
          ref={accept}
          className="primary"
          aria-disabled={busy || !found}
          data-idle={busy || !found}
          onClick={() => void acceptDraft()}
        >
          Use this data
        </button>
      </footer>
    </dialog>
  );
}
