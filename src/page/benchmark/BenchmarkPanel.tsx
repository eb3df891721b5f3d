import { proxy } from 'comlink';
import { type ReactElement, useEffect, useState } from 'react';
import {
  COLUMN_TITLES,
  type ColumnName,
  describeGpu,
  type DeviceReport,
  formatRate,
  formatReport,
} from '../../benchmarks/device-report';
import { connectBenchmark } from '../../workers/connect';
import { CopyBox } from '../kit/CopyBox';
import { attempt } from '../kit/notices';
import { TableBody, TableHead } from '../kit/TableParts';
import { usePlayground } from '../state/store';
import '../kit/modal-content.css';

const COLUMNS = Object.keys(COLUMN_TITLES) as ColumnName[];
const worker = connectBenchmark();

function Rates({ report }: { report: DeviceReport }): ReactElement {
  const rows = report.rows.map((row) => [row.case, ...COLUMNS.map((key) => formatRate(row[key]))]);
  return (
    <table className="data-table">
      <caption>Training steps a second</caption>
      <TableHead titles={['Case', ...Object.values(COLUMN_TITLES)]} />
      <TableBody rows={rows} />
    </table>
  );
}

export function Panel({ isSweeping }: { isSweeping: boolean }): ReactElement {
  const [report, setReport] = useState<DeviceReport>();
  const [fraction, setFraction] = useState<number>();
  const isTraining = usePlayground(({ runs }) => runs.some(({ working }) => working));
  const isTiming = fraction !== undefined;
  useEffect(() => () => worker.close(), []);

  function show(partial: DeviceReport | undefined, done: number): void {
    setReport(partial);
    setFraction(done);
  }

  async function time(): Promise<void> {
    show(undefined, 0);
    try {
      setReport(await worker.once((api) => api.benchmarkDevice(proxy(show))));
    } finally {
      setFraction(undefined);
    }
  }

  const device = `${navigator.hardwareConcurrency} cores, ${navigator.userAgent}`;
  return (
    <div className="modal-body">
      <p>
        Times GDSG’s training step on our two engines and on plain TensorFlow.js, from the smallest
        network to the paper’s largest. It takes a few minutes, and sends nothing anywhere.
      </p>
      {(isTraining || isSweeping) && (
        <p className="fault">Training is under way, and would slow the timings.</p>
      )}
      <div className="actions">
        <button
          className="primary"
          onClick={() => (isTiming ? worker.close() : void attempt('The benchmark stopped', time))}
        >
          {isTiming ? 'Stop' : 'Time this device'}
        </button>
        <span className="muted" aria-live="polite">
          {isTiming ? 'Timing…' : report && describeGpu(report)}
        </span>
      </div>
      {isTiming && <progress aria-label="Benchmark done" value={fraction} />}
      {report && <Rates report={report} />}
      {report && !isTiming && (
        <CopyBox label="Report" text={formatReport(report, device)} rows={4} />
      )}
    </div>
  );
}
