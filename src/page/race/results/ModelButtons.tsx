import type { ReactElement } from 'react';
import { METHOD_TITLES } from '../../../methods';
import { download } from '../../kit/download';
import { FileButton } from '../../kit/FileButton';
import { attempt } from '../../kit/notices';
import { openModelFiles } from '../../state/models';
import { hasBegun, type RunState } from '../../state/run-state';
import { ExportMenu } from './ExportMenu';
import { modelFileOf } from './exports';

function save(run: RunState): Promise<void> {
  return attempt('The model could not be saved', async () => download(await modelFileOf(run)));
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
          Save {METHOD_TITLES[run.loss]}
        </button>
      ))}
      {resting.length > 0 && <ExportMenu runs={resting} />}
    </div>
  );
}
