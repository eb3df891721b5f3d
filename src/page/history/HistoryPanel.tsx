import { type ReactElement, useEffect, useMemo, useState } from 'react';
import '../../equations/reader';
import { parseLink } from '../../experiment/links/link';
import { trainCommand } from '../../sweeps/as-command';
import { save } from '../kit/download';
import { Exporter } from '../kit/Exporter';
import { FileButton } from '../kit/FileButton';
import { formatAmount } from '../kit/format';
import { LOADING, Modal } from '../kit/Modal';
import { attempt, dismissMessages } from '../kit/notices';
import { usePersistenceNote } from '../state/persistence';
import { useStorageTrouble } from '../state/storage';
import {
  deleteRuns,
  type KeyedRun,
  listRuns,
  reopenRuns,
  useDeletions,
  useHistoryRevision,
} from './history';
import { historyTable } from './history-table';
import { exportHistory, importHistory } from './history-transfer';
import { HistoryRow } from './HistoryRow';
import { Overlay } from './Overlay';
import { withNames } from './run-names';
import { UnfinishedRaces } from './UnfinishedRaces';
import '../kit/modal-content.css';
import './history.css';

const ROWS_AT_A_TIME = 100;

function ExportModal({ runs, onClose }: { runs: KeyedRun[]; onClose(): void }): ReactElement {
  const commands = runs.map(({ summary }) =>
    trainCommand({ ...parseLink(summary.link).experiment, engine: 'auto' }),
  );
  return (
    <Modal title={`Export ${formatAmount(runs.length, 'run')}`} onClose={onClose}>
      <Exporter name="runs" table={historyTable(runs)} command={commands.join('\n')} />
    </Modal>
  );
}

export function Panel({ onClose }: { onClose(): void }): ReactElement {
  const revision = useHistoryRevision();
  const trouble = useStorageTrouble();
  const persistenceNote = usePersistenceNote();
  const [runs, setRuns] = useState<KeyedRun[]>();
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const [tickedKeys, setTickedKeys] = useState<string[]>([]);
  const [exported, setExported] = useState<KeyedRun[]>();
  const [imported, setImported] = useState<number>();
  const deletion = useDeletions((all) => all.at(-1));
  useEffect(() => void listRuns().then(setRuns), [revision]);
  const listed = useMemo(() => withNames(runs?.slice(0, limit) ?? []), [runs, limit]);
  const ticked = useMemo(
    () => tickedKeys.flatMap((key) => listed.find((run) => run.key === key) ?? []),
    [listed, tickedKeys],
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
  const removeUnpinned = (): void => {
    const question = `Delete ${formatAmount(unpinned.length, 'unpinned run')}?`;
    if (confirm(question)) void deleteRuns(unpinned);
  };
  const bringIn = ([file]: File[]): Promise<void> =>
    attempt('The history could not be imported', async () => {
      dismissMessages();
      setImported(undefined);
      setImported(await importHistory(file));
    });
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
          {unpinned.length > 0 && <button onClick={removeUnpinned}>Delete unpinned</button>}
          {ticked.length > 0 && <button onClick={() => void reopen(ticked)}>Open ticked</button>}
          {ticked.length > 0 && <button onClick={() => setExported(ticked)}>Export ticked</button>}
        </div>
        <p className="history-outcome" aria-live="polite">
          {imported !== undefined && <span>Imported {formatAmount(imported, 'run')}.</span>}
          {deletion && (
            <>
              <span>Deleted {formatAmount(deletion.count, 'run')}.</span>
              <button className="link" onClick={() => void deletion.undo()}>
                Undo
              </button>
            </>
          )}
        </p>
        <UnfinishedRaces onResumed={onClose} />
        {runs.length === 0 && (
          <p className="muted">Each run that you train to its end is kept here, in this browser.</p>
        )}
        <ul aria-label="Finished runs">
          {listed.map((run) => (
            <HistoryRow
              key={run.key}
              run={run}
              isTicked={tickedKeys.includes(run.key)}
              onTick={() => toggle(run.key)}
              onOpen={() => void reopen([run])}
              onExport={() => setExported([run])}
              onDelete={() => void deleteRuns(runs.filter(({ key }) => key === run.key))}
            />
          ))}
        </ul>
        {runs.length > limit && (
          <button onClick={() => setLimit(limit + ROWS_AT_A_TIME)}>Show older runs</button>
        )}
        {runs.length > 0 && !trouble && <p className="muted">{persistenceNote}</p>}
      </div>
      <Overlay runs={ticked} />
      {exported && <ExportModal runs={exported} onClose={() => setExported(undefined)} />}
    </div>
  );
}
