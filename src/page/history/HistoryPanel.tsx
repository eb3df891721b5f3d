import { type ReactElement, useEffect, useMemo, useState } from 'react';
import '../../equations/reader';
import { parseLink } from '../../experiment/links/link';
import { trainCommand } from '../../sweeps/as-command';
import { runTable } from '../figures/run-table';
import { save } from '../kit/download';
import { Exporter } from '../kit/Exporter';
import { FileButton } from '../kit/FileButton';
import { formatAmount } from '../kit/format';
import { LOADING, Modal } from '../kit/Modal';
import { attempt } from '../kit/notices';
import { useStorageTrouble } from '../state/storage';
import { deleteRuns, type KeyedRun, listRuns, reopenRuns, useHistoryRevision } from './history';
import { exportHistory, importHistory } from './history-transfer';
import { HistoryRow } from './HistoryRow';
import { Overlay } from './Overlay';
import { usualName } from './run-names';
import { UnfinishedRaces } from './UnfinishedRaces';
import '../kit/modal-content.css';
import './history.css';

const ROWS_AT_A_TIME = 100;

function ExportModal({ runs, onClose }: { runs: KeyedRun[]; onClose(): void }): ReactElement {
  const { header, rows } = runTable(runs.map(({ summary }) => summary));
  const table = {
    header: ['Name', ...header],
    rows: runs.map(({ name, summary }, i) => [name || usualName(summary), ...rows[i]]),
  };
  const commands = runs.map(({ summary }) =>
    trainCommand({ ...parseLink(summary.link).experiment, engine: 'auto' }),
  );
  return (
    <Modal title={`Export ${formatAmount(runs.length, 'run')}`} onClose={onClose}>
      <Exporter name="runs" table={table} command={commands.join('\n')} />
    </Modal>
  );
}

export function Panel({ onClose }: { onClose(): void }): ReactElement {
  const revision = useHistoryRevision();
  const trouble = useStorageTrouble();
  const [runs, setRuns] = useState<KeyedRun[]>();
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const [tickedKeys, setTickedKeys] = useState<string[]>([]);
  const [exported, setExported] = useState<KeyedRun[]>();
  const [outcome, setOutcome] = useState<{ text: string; undo?(): Promise<void> }>();
  useEffect(() => void listRuns().then(setRuns), [revision]);
  const ticked = useMemo(
    () => tickedKeys.flatMap((key) => runs?.find((run) => run.key === key) ?? []),
    [runs, tickedKeys],
  );
  if (!runs) return LOADING;

  const unpinned = runs.filter(({ pinned }) => !pinned);
  const toggle = (key: string): void =>
    setTickedKeys((keys) =>
      keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key],
    );
  const reopen = (chosen: KeyedRun[]): Promise<void> =>
    attempt('The run could not be opened', async () => {
      if (await reopenRuns(chosen.map(({ key }) => key))) onClose();
    });
  const remove = async (doomed: KeyedRun[]): Promise<void> =>
    setOutcome({
      text: `Deleted ${formatAmount(doomed.length, 'run')}.`,
      undo: await deleteRuns(doomed),
    });
  const bringIn = ([file]: File[]): Promise<void> =>
    attempt('The history could not be imported', async () =>
      setOutcome({ text: `Imported ${formatAmount(await importHistory(file), 'run')}.` }),
    );
  const takeOut = (): void => save('The history could not be exported', exportHistory);

  return (
    <div className="modal-columns history">
      <div className="modal-body">
        {trouble && <p className="fault">{trouble}</p>}
        <div className="links">
          {runs.length > 0 && <button onClick={takeOut}>Export all</button>}
          <FileButton label="History file" accept=".json" onFiles={bringIn}>
            Import
          </FileButton>
          {unpinned.length > 0 && (
            <button onClick={() => void remove(unpinned)}>Delete unpinned</button>
          )}
          {ticked.length > 0 && <button onClick={() => void reopen(ticked)}>Open ticked</button>}
          {ticked.length > 0 && <button onClick={() => setExported(ticked)}>Export ticked</button>}
        </div>
        <p className="history-outcome" aria-live="polite">
          {outcome?.text}
          {outcome?.undo && (
            <button
              className="link"
              onClick={() => void outcome.undo?.().then(() => setOutcome(undefined))}
            >
              Undo
            </button>
          )}
        </p>
        <UnfinishedRaces onResumed={onClose} />
        {runs.length === 0 && (
          <p className="muted">Each run that you train to its end is kept here, in this browser.</p>
        )}
        <ul aria-label="Finished runs">
          {runs.slice(0, limit).map((run) => (
            <HistoryRow
              key={run.key}
              run={run}
              isTicked={tickedKeys.includes(run.key)}
              onTick={() => toggle(run.key)}
              onOpen={() => void reopen([run])}
              onExport={() => setExported([run])}
              onDelete={() => void remove([run])}
            />
          ))}
        </ul>
        {runs.length > limit && (
          <button onClick={() => setLimit(limit + ROWS_AT_A_TIME)}>Show older runs</button>
        )}
      </div>
      <Overlay runs={ticked} />
      {exported && <ExportModal runs={exported} onClose={() => setExported(undefined)} />}
    </div>
  );
}
