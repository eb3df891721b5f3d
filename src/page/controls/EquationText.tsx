import { type ReactElement, type ReactNode, useId, useRef } from 'react';
import type { EquationError } from '../../equations/syntax/source';
import './equation-text.css';

/** How many characters of a faulty line are shown on each side of the fault. */
const CONTEXT = 15;

interface Props {
  label: string;
  text: string;
  placeholder?: string;
  fault?: EquationError;
  /** What is wrong with a text that has no fault in any one place. */
  objection?: string;
  /** Buttons that are shown with the fault or the objection. */
  children?: ReactNode;
  onType(text: string): void;
  onLeave(): void;
}

/** Equations with numbered lines, and beneath them the place of their fault. */
export function EquationText(props: Props): ReactElement {
  const { label, text, placeholder, fault, objection, children, onType, onLeave } = props;
  const id = useId();
  const area = useRef<HTMLTextAreaElement>(null);
  const lines = text.split('\n');
  function goTo({ line, column }: EquationError): void {
    const at = lines
      .slice(0, line - 1)
      .reduce((total, { length }) => total + length + 1, column - 1);
    area.current!.focus();
    area.current!.setSelectionRange(at, at);
  }
  return (
    <>
      <div className="editor">
        <div className="editor-lines" aria-hidden="true">
          {lines.map((_, i) => (
            <div key={i} data-faulty={i + 1 === fault?.line || undefined}>
              {i + 1}
            </div>
          ))}
        </div>
        <textarea
          ref={area}
          aria-label={label}
          aria-invalid={Boolean(fault)}
          aria-describedby={id}
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          wrap="off"
          rows={(text || placeholder || '').split('\n').length}
          placeholder={placeholder}
          value={text}
          onChange={({ target }) => onType(target.value)}
          onBlur={onLeave}
        />
      </div>
      <div id={id} aria-live="polite">
        {(fault || objection) && (
          <div className="fault">
            {fault && <Excerpt line={lines[fault.line - 1] ?? ''} at={fault.column - 1} />}
            <p>{fault?.message ?? objection}</p>
            <div className="links">
              {fault && <button onClick={() => goTo(fault)}>Go there</button>}
              {children}
            </div>
          </div>
        )}
      </div>
    </>
  );
}

function Excerpt({ line, at }: { line: string; at: number }): ReactElement {
  return (
    <code aria-hidden="true">
      {at > CONTEXT && '…'}
      {line.slice(Math.max(0, at - CONTEXT), at)}
      <mark>{line[at] ?? ' '}</mark>
      {line.slice(at + 1, at + CONTEXT)}
      {line.length > at + CONTEXT && '…'}
    </code>
  );
}
