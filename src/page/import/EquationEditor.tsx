import { type ReactElement, useId, useRef } from 'react';
import type { EquationError } from '../../equations/syntax/source';
import { applyTyping, discardTyping, typeEquations, useTyping } from './equations';

/** How many characters of a faulty line are shown on each side of the fault. */
const CONTEXT = 15;

/** The text with numbered lines, and beneath it the place of its fault. */
export function EquationEditor({
  text,
  fault,
}: {
  text: string;
  fault?: EquationError;
}): ReactElement {
  const id = useId();
  const area = useRef<HTMLTextAreaElement>(null);
  const isRefused = useTyping(({ refused }) => refused === text);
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
          aria-label="Equations"
          aria-invalid={Boolean(fault)}
          aria-describedby={id}
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          wrap="off"
          rows={lines.length}
          value={text}
          onChange={({ target }) => typeEquations(target.value)}
          onBlur={() => void applyTyping()}
        />
      </div>
      <div id={id} aria-live="polite">
        {(fault || isRefused) && (
          <div className="fault">
            {fault && <Excerpt line={lines[fault.line - 1] ?? ''} at={fault.column - 1} />}
            <p>
              {fault?.message ??
                'These equations could not be run, so the plots show the former ones.'}
            </p>
            <div className="links">
              {fault && <button onClick={() => goTo(fault)}>Go there</button>}
              <button
                title="Returns to the equations that the plots still show."
                onClick={discardTyping}
              >
                Back to the last good text
              </button>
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
