import { type ReactElement, useState } from 'react';
import { linkOf } from '../../store/selectors';
import { getState } from '../../store/state';

export function Share(): ReactElement {
  const [shared, setShared] = useState({ address: '', message: '' });
  async function copy(): Promise<void> {
    const address = new URL(linkOf(getState()), location.href).href;
    setShared({ address, message: 'Copy this link.' });
    try {
      await navigator.clipboard.writeText(address);
      setShared({ address, message: 'Link copied.' });
    } catch {
      // The clipboard is closed to this page, and the link is there to be copied by hand.
    }
  }
  return (
    <>
      <button
        popoverTarget="share"
        onClick={() => void copy()}
        title="Copies a link that replays this experiment."
      >
        Share
      </button>
      <div id="share" popover="auto" className="popover">
        <p aria-live="polite">
          <b>{shared.message}</b> It holds every setting, so on the CPU it trains to the same digits
          anywhere.
        </p>
        <input
          type="text"
          aria-label="Link"
          readOnly
          value={shared.address}
          onFocus={({ target }) => target.select()}
        />
      </div>
    </>
  );
}
