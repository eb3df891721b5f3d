import type { ReactElement } from 'react';
import { LOSS_TITLES } from '../../experiment/experiment';
import { modelFileOf, openModelFiles } from '../../store/models';
import { report } from '../../store/notices';
import { hasBegun, type RunState } from '../../store/run-state';
import { download } from '../download';
import { ExportMenu } from '../own/ExportMenu';
import { FileButton } from '../own/FileButton';

async function save(run: RunState): Promise<void> {
  try {
    download(await modelFileOf(run));
  } catch (error) {
    report(error, 'The model could not be saved', () => save(run));
  }
}

export function ModelButtons({ runs }: { runs: RunState[] }): ReactElement {
  const resting = runs.filter((run) => hasBegun(run) && !run.working);
  return (
    <div className="links">
      <FileButton
        label="Model file"
        title="Opens models saved here or by the command."
        accept=".json,application/json"
        multiple
        onFiles={openModelFiles}
      >
        Open model
      </FileButton>
      {resting.map((run) => (
        <button
          key={run.loss}
          title="Saves its weights, settings and figures as a file."
          onClick={() => void save(run)}
        >
          Save {LOSS_TITLES[run.loss]}
        </button>
      ))}
      {resting.length > 0 && <ExportMenu runs={resting} />}
    </div>
  );
}
