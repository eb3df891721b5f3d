import { isFingerprint } from '../../kinds/packing';
import { type ReactElement, useState } from 'react';
import { copy } from '../kit/clipboard';
import { CopyLine } from '../kit/CopyLine';
import { lazy } from '../kit/lazy';
import { getState, usePlayground } from '../state/store';
import { addressOf } from './address';

const ShareMore = lazy('The QR code', () => import('./ShareMore')).component('ShareMore');

function SharePanel({ copied }: { copied: string }): ReactElement {
  const address = usePlayground((state) => addressOf(state));
  const lacksData = usePlayground(({ experiment }) => isFingerprint(experiment.data));
  return (
    <>
      <p aria-live="polite">
        <b>{copied === address ? 'Link copied.' : 'Copy this link.'}</b> It holds every setting, so
        on the CPU it trains to the same digits anywhere.
      </p>
      {lacksData && (
        <p className="warning">
          Your data is too large for a link, which holds only its fingerprint. Send the file too:
          whoever opens the link is asked for it.
        </p>
      )}
      <CopyLine label="Link" text={address} />
      <ShareMore address={address} />
    </>
  );
}

export function Share(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const [copied, setCopied] = useState('');
  async function copyLink(): Promise<void> {
    const address = addressOf(getState());
    setCopied((await copy(address)) ? address : '');
  }
  return (
    <>
      <button
        popoverTarget="share"
        onClick={() => void copyLink()}
        title="Copies a link that replays this experiment."
      >
        Share
      </button>
      <div
        id="share"
        popover="auto"
        className="popover stack"
        onToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {isOpen && <SharePanel copied={copied} />}
      </div>
    </>
  );
}
