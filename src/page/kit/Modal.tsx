import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import { createPortal } from 'react-dom';
import { NoticeList } from './NoticeList';

interface Props {
  title: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}

export const LOADING = <p className="modal-body muted">Loading…</p>;

/** A panel over the page. It repeats the notices, which it would otherwise cover. */
export function Modal({ title, wide, onClose, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => dialog.current!.showModal(), []);
  return createPortal(
    <dialog
      ref={dialog}
      className="modal"
      data-wide={wide || undefined}
      aria-labelledby={heading}
      // React hands a modal the closing of any modal within it too.
      onClose={({ target }) => target === dialog.current && onClose()}
    >
      <div className="modal-heading">
        <h2 id={heading}>{title}</h2>
        <button className="quiet" onClick={() => dialog.current!.close()}>
          Close
        </button>
      </div>
      {children}
      <NoticeList />
    </dialog>,
    document.body,
  );
}
