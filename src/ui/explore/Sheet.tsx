import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import { createPortal } from 'react-dom';
import { Notices } from '../shell/Notices';
import './sheet.css';

interface Props {
  title: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** A panel over the page. It repeats the notices, which it would otherwise cover. */
export function Sheet({ title, wide, onClose, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => dialog.current!.showModal(), []);
  return createPortal(
    <dialog
      ref={dialog}
      className="explore-sheet"
      data-wide={wide || undefined}
      aria-labelledby={heading}
      // React hands a sheet the closing of any sheet within it too.
      onClose={({ target }) => target === dialog.current && onClose()}
    >
      <div className="explore-heading">
        <h2 id={heading}>{title}</h2>
        <button className="quiet" onClick={() => dialog.current!.close()}>
          Close
        </button>
      </div>
      {children}
      <Notices />
    </dialog>,
    document.body,
  );
}
