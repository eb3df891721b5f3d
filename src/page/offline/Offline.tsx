import type { ReactElement } from 'react';
import { IconButton } from '../kit/Icon';
import { storeGallery, storePage, useStorage } from './storage';

const PAGE_TEXTS = {
  waiting: 'Storing the page in this browser…',
  stored: 'The page is stored in this browser: it opens and trains with no network.',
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
  const page = useStorage((state) => state.page);
  return (
    <>
      <IconButton icon="offline" label="Use offline" popoverTarget="offline" onClick={storePage} />
      <div id="offline" popover="auto" className="popover stack">
        <h2>Without a network</h2>
        <p aria-live="polite">{PAGE_TEXTS[page]}</p>
        <Gallery />
      </div>
    </>
  );
}
