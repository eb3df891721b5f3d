import type { ReactElement } from 'react';
import { METHOD_TITLES } from '../../methods';
import { formatFigure } from '../../numerics/format-figure';
import { formatMoment } from '../kit/format';
import { Menu } from '../kit/Menu';
import { TextBox } from '../kit/TextBox';
import { type KeyedRun, labelRun } from './history';

interface Props {
  run: KeyedRun;
  isTicked: boolean;
  onTick(): void;
  onOpen(): void;
  onExport(): void;
  onDelete(): void;
}

export function HistoryRow(props: Props): ReactElement {
  const { run, isTicked, onTick, onOpen, onExport, onDelete } = props;
  const { key, name, pinned, savedAt, summary, dataFile } = run;
  // With nothing held out, not even the forecast of no change has an error.
  const isScored = summary.noChangeError !== null;
  const facts = [
    ...(dataFile && !name.includes(dataFile) ? [dataFile] : []),
    METHOD_TITLES[summary.loss],
    ...(isScored
      ? [`Ē ${formatFigure(summary.meanError ?? NaN)}`, `σ ${formatFigure(summary.sigma ?? NaN)}`]
      : []),
    ...(summary.equations && summary.verdict ? [summary.verdict] : []),
    ...(summary.status === 'done' ? [] : [summary.status]),
    formatMoment(savedAt),
  ];
  return (
    <li className="history-row">
      <input type="checkbox" aria-label={`Overlay ${name}`} checked={isTicked} onChange={onTick} />
      <div>
        <TextBox
          aria-label="Name of the run"
          title="Type to rename it."
          maxLength={120}
          value={name}
          onCommit={(text) => labelRun(key, { name: text.trim() })}
        />
        <p className="muted">
          {facts.map((fact) => (
            <span key={fact}>{fact}</span>
          ))}
        </p>
      </div>
      <button
        className="quiet history-pin"
        aria-label="Pin"
        aria-pressed={pinned}
        title="Pinned runs stay at the top, and are spared when the rest are deleted."
        onClick={() => void labelRun(key, { pinned: !pinned })}
      >
        {pinned ? '★' : '☆'}
      </button>
      <button onClick={onOpen}>Open</button>
      <Menu label="More" face="⋯" items={{ 'Table or command': onExport, Delete: onDelete }} />
    </li>
  );
}
