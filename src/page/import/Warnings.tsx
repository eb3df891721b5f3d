import type { ReactElement } from 'react';
import type { Message } from '../../numerics/message';
import { withLabels } from '../kit/wording';

export function Warnings({ warnings }: { warnings: Message[] }): ReactElement | null {
  if (warnings.length === 0) return null;
  return (
    <ul className="fault" aria-label="Warnings" tabIndex={0}>
      {warnings.map(withLabels).map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}
