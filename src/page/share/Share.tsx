import { isFingerprint } from '../../kinds/packing';
import { type ReactElement, useState } from 'react';
import { copy } from '../kit/clipboard';
import { CopyLine } from '../kit/CopyLine';
import { lazy } from '../kit/lazy';
import { getState, subscribe, usePlayground } from '../state/store';
import { addressOf } from './address';

const ShareMore = lazy('The QR code', () => import('./ShareMore')).component('ShareMore');

/** Resolves once no change is being checked, such as the one that leaving a box or the editor began. */
function settled(): Promise<void> {
  return new Promise((resolve) => {
    const stop = subscribe(({ pending }) => {
      if (pending) return;
      stop();
      // What follows from a refusal comes a moment later.
      setTimeout(resolve);
    });
  });
}

function SharePanel({ copied }: { copied: string }): ReactElement {
  const address = usePlayground((state) => addressOf(state));
  const lacksData = usePlayground(({ experiment }) => isFingerprint(experiment.data));
  const obstacle = usePlayground((state) => state.obstacle);
  const isPending = usePlayground((state) => state.pending !== undefined);
  if (isPending) return <p aria-live="polite">Setting up your latest change…</p>;
  if (obstacle)
    return (
      <p className="warning" aria-live="polite">
        <b>No link was copied.</b> {obstacle}
      </p>
    );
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
    if (getState().pending) await settled();
    if (getState().obstacle) return setCopied('');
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
