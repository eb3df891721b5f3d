import { type ReactElement, useState } from 'react';
import { aggregate } from '../../sweeps/aggregate';
import { sweepCommand } from '../../sweeps/as-command';
import { sweepLink } from '../../sweeps/sweep';
import { CopyBox } from '../kit/CopyBox';
import { download } from '../kit/download';
import { Exporter } from '../kit/Exporter';
import { FileButton } from '../kit/FileButton';
import { Modal } from '../kit/Modal';
import { attempt } from '../kit/notices';
import { openSweepFiles, zipSweep } from './sweep-files';
import { forgetSweep } from './sweep-run';
import { useSweep } from './sweep-state';
import { sweepTable } from './sweep-table';

/** Buttons that share, export, open or forget a sweep's results. */
export function SweepTools(): ReactElement {
  const plan = useSweep((state) => state.plan);
  const results = useSweep((state) => state.results);
  const [modal, setModal] = useState<'link' | 'export'>();
  const close = (): void => setModal(undefined);
  const forget = (): Promise<void> =>
    attempt('The results could not be forgotten', () => forgetSweep(confirm));
  return (
    <div className="links">
      {plan && <button onClick={() => setModal('link')}>Link</button>}
      {plan && <button onClick={() => setModal('export')}>Table or command</button>}
      <FileButton
        label="Result files of a sweep"
        accept=".json,.zip"
        multiple
        onFiles={(files) => attempt('The files could not be opened', () => openSweepFiles(files))}
      >
        Open files
      </FileButton>
      {results.size > 0 && (
        <>
          <button
            title="The result files, as the command writes them."
            onClick={() => download(zipSweep())}
          >
            Save files
          </button>
          <button onClick={() => void forget()}>Forget results</button>
        </>
      )}
      {plan && modal === 'link' && (
        <Modal title="Link to the sweep" onClose={close}>
          <div className="modal-body">
            <CopyBox
              label="Link"
              text={new URL(sweepLink(plan.sweep), location.href).href}
              rows={8}
            />
          </div>
        </Modal>
      )}
      {plan && modal === 'export' && (
        <Modal title="Export the sweep" onClose={close}>
          <Exporter
            name="sweep"
            table={sweepTable(plan.sweep, aggregate(plan, results))}
            command={sweepCommand(plan.sweep)}
          />
        </Modal>
      )}
    </div>
  );
}
