import { type ReactElement, type ReactNode, useState } from 'react';
import { copy } from './clipboard';

interface Props {
  label: string;
  text: string;
  rows?: number;
  /** More buttons. */
  children?: ReactNode;
}

const CLOSED = 'The clipboard is closed to this page. Copy the text by hand.';

/** Text with a button that copies it. Where the clipboard is closed, it can be copied by hand. */
export function CopyBox({ label, text, rows, children }: Props): ReactElement {
  const [outcome, setOutcome] = useState({ text: '', message: '' });
  async function copyText(): Promise<void> {
    setOutcome({ text, message: (await copy(text)) ? 'Copied.' : CLOSED });
  }
  return (
    <>
      <textarea
        className="copy-text"
        aria-label={label}
        readOnly
        rows={rows ?? text.split('\n').length}
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <div className="actions">
        <button onClick={() => void copyText()}>Copy</button>
        {children}
        <span className="muted" aria-live="polite">
          {outcome.text === text && outcome.message}
        </span>
      </div>
    </>
  );
}
