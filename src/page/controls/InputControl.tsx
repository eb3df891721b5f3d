import { type ReactElement, useState } from 'react';
import type { Columns } from '../../data/space';
import { significant } from '../../numerics/format-figure';
import { parseDecimal } from '../../numerics/parse-decimal';
import { mean, type Range } from '../../numerics/statistics';
import { type Signal, tableSignal } from '../../problems/what-if';
import { connectReader } from '../../workers/connect';
import { FileButton } from '../kit/FileButton';
import { formatShort } from '../kit/format';
import { attempt, notify } from '../kit/notices';
import { Select } from '../kit/Select';
import { TextBox } from '../kit/TextBox';

interface Props {
  input: Columns['inputs'][number];
  signal?: Signal;
  /** The input's measured value at the start. If missing, the middle of its training range is used. */
  measured?: number;
  onChange(signal?: Signal): Promise<void>;
}

const FIELDS = { step: ['Level'], sine: ['Level', 'Amplitude', 'Period'], table: [] };

/** A signal to begin with, that stays within what training saw. */
function usualSignal(kind: Signal['kind'], [low, high]: Range, period: number): Signal {
  const numbers =
    kind === 'step' ? [low + 0.75 * (high - low)] : [(low + high) / 2, (high - low) / 4, period];
  return { kind, numbers: numbers.map((number) => significant(number)) };
}

export function ParameterControl({ input, signal, measured, onChange }: Props): ReactElement {
  // The slider follows the pointer while its scenario is being made.
  const [dragged, setDragged] = useState<number>();
  const [low, high] = input.range;
  const usual = measured ?? mean(input.range);
  const value = dragged ?? signal?.numbers[0] ?? usual;
  async function slide(level: number): Promise<void> {
    setDragged(level);
    await onChange({ kind: 'step', numbers: [significant(level, 6)] });
    setDragged((latest) => (latest === level ? undefined : latest));
  }
  return (
    <label title="Forecasts at another value, with no new training. The slider spans the values that training saw.">
      {input.name}
      <input
        type="range"
        {...{ min: Math.min(low, usual), max: Math.max(high, usual), step: 'any', value }}
        onChange={({ target }) => void slide(target.valueAsNumber)}
      />
      {formatShort(value)}
      {signal && measured !== undefined && (
        <button className="link" onClick={() => void onChange()}>
          As measured
        </button>
      )}
    </label>
  );
}

/** `period` is the system's own period, which is the default for a sine input. */
export function InputControl(props: Props & { period: number }): ReactElement {
  const { input, signal, measured, period, onChange } = props;
  const { name, range } = input;
  function set(index: number, field: string, text: string): void {
    const [value, isPeriod] = [parseDecimal(text), field === 'Period'];
    if (Number.isFinite(value) && (!isPeriod || value > 0))
      void onChange({ ...signal!, numbers: signal!.numbers.with(index, value) });
    else notify(`The ${field.toLowerCase()} must be a ${isPeriod ? 'positive ' : ''}number.`);
  }
  const read = ([file]: File[]): Promise<void> =>
    attempt('The input could not be read', async () => {
      const { times, values } = await connectReader().once((api) => api.readSignal(file, name));
      await onChange(tableSignal(times, values));
    });
  const options: [Signal['kind'] | '', string][] = [
    ['', measured === undefined ? `Held at ${formatShort(mean(range))}` : 'As measured'],
    ['step', 'A step'],
    ['sine', 'A sine'],
  ];
  if (signal?.kind === 'table') options.push(['table', 'From a file']);

  return (
    <>
      <label title="What this input does from the forecast’s start on.">
        {name}
        <Select
          value={signal?.kind ?? ''}
          options={options}
          onChoose={(kind) => onChange(kind ? usualSignal(kind, range, period) : undefined)}
        />
      </label>
      {signal ? (
        FIELDS[signal.kind].map((field, i) => (
          <label key={field}>
            {field}
            <TextBox value={String(signal.numbers[i])} onCommit={(text) => set(i, field, text)} />
          </label>
        ))
      ) : (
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
