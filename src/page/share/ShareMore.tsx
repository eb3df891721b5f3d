import { type ReactElement, useMemo, useState } from 'react';
import { shortenLink } from '../../experiment/links/short-link';
import { CopyLine } from '../kit/CopyLine';
import { EmbedBuilder } from './EmbedBuilder';
import { QrCode } from './QrCode';
import './share.css';

/** The other ways to pass a link on. One shows at a time, so that it fits a small window. */
export function ShareMore({ address }: { address: string }): ReactElement {
  const [embeds, setEmbeds] = useState(false);
  const short = useMemo(() => shortenLink(address), [address]);
  return (
    <>
      {!embeds && <CopyLine label="Short link" text={short} />}
      {!embeds && <QrCode address={short} />}
      <details onToggle={({ currentTarget }) => setEmbeds(currentTarget.open)}>
        <summary>Embed in a page or in slides</summary>
        {embeds && <EmbedBuilder />}
      </details>
    </>
  );
}
