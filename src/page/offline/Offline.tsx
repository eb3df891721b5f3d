import type { ReactElement } from 'react';
import { IconButton } from '../kit/Icon';
import { usePersistenceNote } from '../state/persistence';
import { storeGallery, storeWholePage, useStorage } from './storage';

const PAGE_TEXTS = {
  waiting: 'Storing the page in this browser…',
  stored: 'The page is stored in this browser: it opens and trains with no network.',
  partly:
    'The page opens and trains with no network, but its HDF5 reader and other rare parts could not be stored. Check the connection and the free space, and press the button again.',
  failed:
    'The page could not be stored. Check the connection, and that this window is not private.',
  impossible: 'The page can be stored only from an https address or from localhost.',
};

function Gallery(): ReactElement | null {
  const gallery = useStorage((state) => state.gallery);
  if (!gallery?.total) return null;
  const { stored, total, outcome } = gallery;
  const isIdle = stored === total || !outcome;
  return (
    <>
      <p aria-live="polite" aria-busy={!outcome}>
        {stored === total
          ? `All ${total} pretrained models are stored too.`
          : `${stored} of the gallery’s ${total} pretrained models are stored.`}
      </p>
      <button data-idle={isIdle} onClick={() => isIdle || void storeGallery()}>
        Store the gallery
      </button>
    </>
  );
}

export function Offline(): ReactElement {
  const page = useStorage(({ page, rare }) => {
    if (page !== 'stored' || rare === 'done') return page;
    return rare ? 'partly' : 'waiting';
  });
  const persistenceNote = usePersistenceNote();
  return (
    <>
      <IconButton
        icon="offline"
        label="Use offline"
        popoverTarget="offline"
        onClick={storeWholePage}
      />
      <div id="offline" popover="auto" className="popover stack">
        <h2>Without a network</h2>
        <p aria-live="polite">{PAGE_TEXTS[page]}</p>
        <Gallery />
        {(page === 'stored' || page === 'partly') && <p className="muted">{persistenceNote}</p>}
      </div>
    </>
  );
}
