import { type ReactElement, useRef } from 'react';
import { LOSS_TITLES } from '../../experiment/experiment';
import { modelFileOf, openModelFiles } from '../../store/models';
import { report } from '../../store/notices';
import { hasBegun, type RunState } from '../../store/run-state';
import { download } from '../download';

async function save(run: RunState): Promise<void> {
  try {
    download(await modelFileOf(run));
  } catch (error) {
    report(error, 'The model could not be saved', () => save(run));
  }
}

export function ModelButtons({ runs }: { runs: RunState[] }): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <div className="links">
      <button
        title="Opens models saved here or by the command."
        onClick={() => picker.current!.click()}
      >
        Open model
      </button>
      <input
        ref={picker}
        type="file"
        aria-label="Model file"
        accept=".json,application/json"
        multiple
        hidden
        onChange={({ target }) => {
          void openModelFiles([...target.files!]);
          target.value = '';
        }}
      />
      {runs
        .filter((run) => hasBegun(run) && !run.working)
        .map((run) => (
          <button
            key={run.loss}
            title="Saves its weights, settings and figures as a file."
            onClick={() => void save(run)}
          >
            Save {LOSS_TITLES[run.loss]}
          </button>
        ))}
    </div>
  );
}
