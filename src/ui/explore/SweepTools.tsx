import { type ReactElement, useState } from 'react';
import { openSweepFiles, zipSweep } from '../../store/explore/sweep-files';
import { forgetSweep } from '../../store/explore/sweep-run';
import { useSweep } from '../../store/explore/sweep-state';
import { attempt } from '../../store/notices';
import { aggregate } from '../../sweeps/aggregate';
import { sweepCommand } from '../../sweeps/as-command';
import { sweepLink } from '../../sweeps/sweep';
import { download } from '../download';
import { formatAmount } from '../format';
import { FileButton } from '../own/FileButton';
import { CopyBox } from './CopyBox';
import { Exporter } from './Exporter';
import { Sheet } from './Sheet';
import { sweepTable } from './sweep-table';

/** What takes a sweep out of the page, or brings one in. */
export function SweepTools(): ReactElement {
  const plan = useSweep((state) => state.plan);
  const results = useSweep((state) => state.results);
  const [sheet, setSheet] = useState<'link' | 'export'>();
  const close = (): void => setSheet(undefined);
  const question = `Forget the results of ${formatAmount(results.size, 'run')}?`;
  return (
    <div className="links">
      {plan && <button onClick={() => setSheet('link')}>Link</button>}
      {plan && <button onClick={() => setSheet('export')}>Table or command</button>}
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
          <button onClick={() => confirm(question) && void forgetSweep()}>Forget results</button>
        </>
      )}
      {plan && sheet === 'link' && (
        <Sheet title="Link to the sweep" onClose={close}>
          <div className="explore-body">
            <CopyBox
              label="Link"
              text={new URL(sweepLink(plan.sweep), location.href).href}
              rows={8}
            />
          </div>
        </Sheet>
      )}
      {plan && sheet === 'export' && (
        <Sheet title="Export the sweep" onClose={close}>
          <Exporter
            name="sweep"
            table={sweepTable(plan.sweep, aggregate(plan, results))}
            command={sweepCommand(plan.sweep)}
          />
        </Sheet>
      )}
    </div>
  );
}
