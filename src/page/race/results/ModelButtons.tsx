import type { ReactElement } from 'react';
import { METHOD_TITLES } from '../../../methods';
import { save } from '../../kit/download';
import { FileButton } from '../../kit/FileButton';
import { openModelFiles } from '../../state/models';
import { hasBegun, type RunState } from '../../state/run-state';
import { ExportMenu } from './ExportMenu';
import { modelFileOf } from './exports';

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
          onClick={() => save('The model could not be saved', () => modelFileOf(run))}
        >
          Save {METHOD_TITLES[run.loss]}
        </button>
      ))}
      {resting.length > 0 && <ExportMenu runs={resting} />}
    </div>
  );
}
