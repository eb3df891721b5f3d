import type { ReactElement } from 'react';
import { useAsync } from '../kit/use-async';
import './licences.css';

/** The build writes it, with a heading and a fenced text for each work. */
const FILE = 'licenses.md';
const SECTION = /^## ([^\n]+)\n\n```\n(.*?)\n```$/gms;

async function fetchLicences(): Promise<string> {
  const response = await fetch(FILE).catch(() => undefined);
  if (response?.ok) return response.text();
  throw new Error(response ? `the server answered ${response.status}` : 'there is no connection');
}

export function Panel(): ReactElement {
  const { value: text = '' } = useAsync('The licences could not be loaded', fetchLicences);
  return (
    <div className="modal-body">
      <p>
        OSG Playground is under the MIT licence. It holds the works below, each under its own, and{' '}
        <a href={FILE} download>
          {FILE}
        </a>{' '}
        has them all.
      </p>
      <div className="licences">
        {[...text.matchAll(SECTION)].map(([, title, terms]) => (
          <details key={title}>
            <summary>{title}</summary>
            <pre>{terms}</pre>
          </details>
        ))}
      </div>
    </div>
  );
}
