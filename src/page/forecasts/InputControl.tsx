import type { ReactElement } from 'react';
import type { Columns } from '../../data/space';
import { parseDecimal } from '../../numerics/parse-decimal';
import { connectReader } from '../../workers/connect';
import { FileButton } from '../kit/FileButton';
import { formatShort } from '../kit/format';
import { attempt, notify } from '../kit/notices';
import { TextBox } from '../kit/TextBox';
import { type Signal, usualSignal } from './what-if';

interface Props {
  input: Columns['inputs'][number];
  signal?: Signal;
  onChange(signal?: Signal): void;
}

const FIELDS = { level: 'Level', amplitude: 'Amplitude', period: 'Period' };

/** `measured` is its value in the run on show. */
export function ParameterControl(props: Props & { measured: number }): ReactElement {
  const { input, signal, measured, onChange } = props;
  const [low, high] = input.range;
  const value = signal?.kind === 'level' ? signal.level : measured;
  return (
    <label title="Forecasts at another value, with no new training. The slider spans the values that training saw.">
      {input.name}
      <input
        type="range"
        {...{ min: Math.min(low, measured), max: Math.max(high, measured), step: 'any', value }}
        onChange={({ target }) => onChange({ kind: 'level', level: target.valueAsNumber })}
      />
      {formatShort(value)}
      {signal && (
        <button className="link" onClick={() => onChange()}>
          As measured
        </button>
      )}
    </label>
  );
}

/** `period` is that of the motion, which a sine begins with. */
export function InputControl(props: Props & { period: number }): ReactElement {
  const { input, signal, period, onChange } = props;
  const { name, range } = input;
  function set(field: string, text: string): void {
    const value = parseDecimal(text);
    if (Number.isFinite(value) && (field !== 'period' || value > 0))
      onChange({ ...signal!, [field]: value });
    else notify(`The ${field} must be a ${field === 'period' ? 'positive ' : ''}number.`);
  }
  const read = ([file]: File[]): Promise<void> =>
    attempt('The input could not be read', async () =>
      onChange({
        kind: 'file',
        ...(await connectReader().once((api) => api.readSignal(file, name))),
      }),
    );

  return (
    <>
      <label title="What this input does from the forecast’s start on.">
        {name}
        <select
          value={signal?.kind ?? ''}
          onChange={({ target: { value } }) =>
            onChange(
              value === 'level' || value === 'sine' ? usualSignal(value, range, period) : undefined,
            )
          }
        >
          <option value="">As measured</option>
          <option value="level">A step</option>
          <option value="sine">A sine</option>
          {signal?.kind === 'file' && <option value="file">From a file</option>}
        </select>
      </label>
      {Object.entries(FIELDS).map(
        ([field, label]) =>
          signal &&
          field in signal && (
            <label key={field}>
              {label}
              <TextBox
                value={String(signal[field as keyof Signal])}
                onCommit={(text) => set(field, text)}
              />
            </label>
          ),
      )}
      {!signal && (
        <FileButton
          label={`A file of ${name}`}
          title={`A table with a time column and a column “${name}”.`}
          onFiles={read}
        >
          From a file
        </FileButton>
      )}
    </>
  );
}
