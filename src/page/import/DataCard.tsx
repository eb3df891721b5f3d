import { type ReactElement, type ReactNode, useCallback } from 'react';
import type { Dataset } from '../../data/dataset';
import type { Axis } from '../../data/measured-fields';
import { hasMemory } from '../../kinds';
import { describeEdges } from '../../readers/describe';
import { SettingControl } from '../controls/SettingControl';
import { FileButton } from '../kit/FileButton';
import { formatAmount, formatSpan } from '../kit/format';
import { useAsync } from '../kit/use-async';
import { keptFiles } from '../state/kept-measurements';
import { usePlayground } from '../state/store';
import { openFiles } from './files';
import { useTables } from './table-state';
import { reviewTables, startAfresh } from './tables';

function describeGrid(axes: Axis[]): string {
  const sides = axes.map(
    (axis) => `${axis.nodes} nodes along ${axis.name} (${describeEdges(axis)})`,
  );
  return `The grid has ${sides.join(' by ')}.`;
}

function describe(
  { training: [{ firstRows, lags, lagRange }], test }: Dataset,
  row: string,
  byWindows: boolean,
): string {
  if (test.lags.length === 0)
    return `All ${formatAmount(lags.length, row)} are used, with lags of ${formatSpan(lagRange)}.`;
  if (byWindows)
    return `Training has ${formatAmount(lags.length, 'row')}, with lags of ${formatSpan(lagRange)}. The forecasts are tested on ${formatAmount(test.firstRows.length, 'held-out row')}.`;
  return `Training has ${formatAmount(firstRows.length, 'burst')} of three ${row}s, with lags of ${formatSpan(lagRange)}. The forecasts are tested on ${formatAmount(test.firstRows.length, 'held-out start')}.`;
}

function useFilesBehind(data: string): File[] | undefined {
  const used = useTables(({ used }) => (used?.data === data ? used.files : undefined));
  const find = useCallback(async () => used ?? keptFiles(data), [data, used]);
  const { value, isCurrent } = useAsync('The files could not be found', find);
  return isCurrent ? value : undefined;
}

/** The measurements in use, and the ways to change them. */
export function DataCard({ children }: { children: ReactNode }): ReactElement {
  const experiment = usePlayground((state) => state.experiment);
  const { data, delays } = experiment;
  const problem = usePlayground((state) => state.problem);
  const dataset = usePlayground((state) => state.dataset);
  const files = useFilesBehind(data);
  if (!problem) return <p>No equation is needed: the networks learn from measurements alone.</p>;
  return (
    <>
      <p className="data-names">
        Measurements of {problem.names.slice(0, problem.dimension / delays).join(', ')}
      </p>
      <div className={dataset ? 'muted' : 'fault'}>
        {dataset?.axes && `${describeGrid(dataset.axes)} `}
        {dataset
          ? describe(dataset, problem.field ? 'snapshot' : 'row', hasMemory(experiment))
          : 'This model holds only a fingerprint of its data. It predicts from any start that you type; to compare or train, give it the data file.'}
      </div>
      <div className="links">
        {files && (
          <button
            title="Shows how the files were read, and lets you correct it."
            onClick={() => reviewTables(files)}
          >
            {problem.field ? 'Axes and warnings' : 'Columns and warnings'}
          </button>
        )}
        <FileButton label="Data files" multiple onFiles={openFiles}>
          {dataset ? 'Open other files' : 'Choose the data file'}
        </FileButton>
        <button title="Goes back to the samples, and to pasting a table." onClick={startAfresh}>
          Start afresh
        </button>
      </div>
      {dataset?.dimension === delays && <SettingControl name="delays" />}
      {children}
    </>
  );
}
