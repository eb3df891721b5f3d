import type { ReactElement } from 'react';
import { SETTINGS } from '../../experiment/settings/table';
import { mentions } from '../../numerics/message';
import type { ReadOptions } from '../../readers/options';
import { TextBox } from '../kit/TextBox';
import { ArrayList } from './ArrayList';
import { Choice, type Choices } from './Choice';
import { withRole } from './column-roles';
import { ColumnUses } from './ColumnUses';
import { ChannelList, EdgeChoices } from './FieldControls';
import { type Guess, ROW_GUESSES, shapeGuesses, TEXT_GUESSES } from './guesses';
import type { Draft } from './table-state';
import { correctDraft, correctRoles, reshapeDraft, setDraftDelays } from './tables';

const FOR_SNAPSHOTS = ['rowOrder', 'gaps'];
const TYPED_FOR_ROWS = ['rows', 'missing', 'pulses'] as const;
const DELAYS: Choices = [
  ['1', 'None'],
  ...[2, 3, 4, 5, 6, 8, 12, 16].map((count): Choices[0] => [
    `${count}`,
    `${count} values in a row`,
  ]),
];

/** Corrects the reader's guesses. The control that would settle a fault is marked. */
export function ReadingControls({ draft }: { draft: Draft }): ReactElement {
  const { options, delays } = draft;
  const { preview, found, fault } = draft.reading!;
  const { columns, arrays, field } = preview;
  const taken: ReadOptions = { ...(found && { field: 'no' }), ...preview.taken };
  // A field may have thousands of columns, and only its first could be mistaken for nodes.
  const offered = columns.flatMap(({ name, role }, i): Choices =>
    field && role === 'state' && i > 1 ? [] : [[String(i), name]],
  );

  const role = (name: 'time' | 'trajectory', none: string): ReactElement => {
    const index = columns.findIndex((column) => column.role === name);
    const isOpen = index < 0 && fault?.option === name && !options[name];
    return (
      <Choice
        name={name}
        value={isOpen ? 'Choose…' : String(index)}
        choices={[['-1', none], ...offered]}
        isAsked={fault?.option === name}
        onChange={(value) => correctRoles(withRole(columns, options, name, Number(value)))}
      />
    );
  };
  const guess = ({ name, choices, reshapes, clears }: Guess): ReactElement => {
    const guessed = !options[name] && choices.find(([value]) => value === taken[name]);
    return (
      <Choice
        key={name}
        name={name}
        value={options[name] ?? ''}
        choices={[['', guessed ? `${guessed[1]} (guess)` : 'Guess'], ...choices]}
        isAsked={fault?.option === name}
        onChange={(value) => (reshapes ? reshapeDraft : correctDraft)({ ...clears, [name]: value })}
      />
    );
  };
  const typed = (name: keyof ReadOptions, placeholder: string): ReactElement => (
    <label className="choice">
      {SETTINGS[name].label}
      <TextBox
        value={options[name] ?? ''}
        placeholder={placeholder}
        aria-invalid={fault?.option === name}
        onCommit={(text) => correctDraft({ [name]: text })}
      />
    </label>
  );
  const hasClock =
    columns.some((column) => column.role === 'time') ||
    arrays.some(({ use }) => use === 'time' || use === 'lags');
  // A control that is set, or that a fault or a warning speaks of, is not folded away.
  const matters = (name: keyof ReadOptions): boolean =>
    Boolean(options[name]) ||
    fault?.option === name ||
    (found?.warnings ?? []).some((warning) => mentions(warning, name));

  return (
    <div className="reading-controls">
      {arrays.length > 0 && <ArrayList arrays={arrays} field={field} />}
      {shapeGuesses(preview).map(guess)}
      {field && (
        <EdgeChoices
          sides={field.sides}
          given={options.edges}
          taken={taken.edges}
          isAsked={fault?.option === 'edges'}
        />
      )}
      {field && field.channels.length > 1 && <ChannelList channels={field.channels} />}
      {columns.length > 0 && !(field && taken.axes?.startsWith('x')) && (
        <>
          {role('time', 'None: count the rows')}
          {role('trajectory', 'None')}
          {!field && <ColumnUses columns={columns} />}
        </>
      )}
      {((found && !hasClock) || options.timeStep) && typed('timeStep', '1')}
      {found?.offersDelays && (
        <div>
          <Choice
            name="delays"
            value={String(delays)}
            choices={DELAYS}
            onChange={(value) => setDraftDelays(Number(value))}
          />
          <p className="muted">
            One column rarely holds a whole state. Its recent past can stand in for the rest: try 3.
          </p>
        </div>
      )}
      <details open={TYPED_FOR_ROWS.some(matters) || ROW_GUESSES.some(({ name }) => matters(name))}>
        <summary>Which rows are used</summary>
        {typed('rows', 'All; or 101:500')}
        {ROW_GUESSES.filter(({ name }) => !field || FOR_SNAPSHOTS.includes(name)).map(guess)}
        {typed('missing', 'Guess; or -999, or none')}
        {(options.pulses || columns.some((column) => column.role === 'input')) &&
          typed(
            'pulses',
            taken.pulses ? `${taken.pulses} (guess); or none` : 'Guess; or inputs, or none',
          )}
      </details>
      {arrays.length === 0 && (
        <details open={columns.length === 0 || TEXT_GUESSES.some(({ name }) => matters(name))}>
          <summary>How the file is written</summary>
          {TEXT_GUESSES.map(guess)}
        </details>
      )}
    </div>
  );
}
