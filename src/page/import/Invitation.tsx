import type { ReactElement } from 'react';
import type { SampleName } from '../../problems/samples';
import type { ReadOptions } from '../../readers/options';
import { FileButton } from '../kit/FileButton';
import { showExperiment } from '../state/experiment';
import { ownData } from '../state/own-data';
import { usePlayground } from '../state/store';
import { openFiles, openPasted } from './files';
import { openSample, startAfresh } from './tables';

const SAMPLES: [label: string, help: string, name: SampleName, options?: ReadOptions][] = [
  ['Try a sample', 'Five swings of a simulated pendulum.', 'pendulum'],
  [
    'A partly measured one',
    'A simulated oscillator whose speed was not measured.',
    'partly-measured',
  ],
  ['A driven one', 'A simulated spring, pushed by a force.', 'driven', { input: 'force' }],
  ['A field', 'Ten simulated waves on a ring, with a column for each node.', 'wave'],
];

/** Stands in for the views until there are measurements. */
export function Invitation(): ReactElement {
  const data = usePlayground(({ experiment }) => experiment.data);
  const [isAwaited, former] = [data !== '', ownData()];
  return (
    <div className="invitation">
      <h2>
        {isAwaited ? 'This experiment needs its data file' : 'Learn from your own measurements'}
      </h2>
      <p>
        {isAwaited
          ? 'The measurements were too large for a link, so it holds only their fingerprint. Drop the same file anywhere on this page.'
          : 'Drop a table anywhere on this page, with a column for the time and one for each thing measured. The time steps may be uneven. Snapshots of a field on a grid work too.'}
      </p>
      <div className="toolbar">
        <FileButton className="primary" label="Data files" multiple onFiles={openFiles}>
          Choose files
        </FileButton>
        {isAwaited ? (
          <button onClick={startAfresh}>Start afresh</button>
        ) : (
          SAMPLES.map(([label, help, name, options]) => (
            <button key={name} title={help} onClick={() => void openSample(name, options)}>
              {label}
            </button>
          ))
        )}
      </div>
      <textarea
        aria-label="Paste a table"
        placeholder="or paste a table here"
        rows={1}
        value=""
        onChange={({ target }) => openPasted(target.value)}
      />
      {former && former.data !== data && (
        <button className="link" onClick={() => void showExperiment(former)}>
          Reopen your last data
        </button>
      )}
      <small>
        CSV or other text, .xlsx and .ods up to 200 MB; .mat, .npy, .npz, netCDF and HDF5 up to
        1,200 MB. Nothing leaves your machine.
      </small>
    </div>
  );
}
