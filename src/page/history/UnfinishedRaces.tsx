import { type ReactElement, useEffect, useState } from 'react';
import { titleOf } from '../../kinds';
import { formatMoment } from '../kit/format';
import { useHistoryRevision } from './history';
import { discardRaces, type KeyedRace, listRaces, resumeRace } from './saved-races';

export function UnfinishedRaces({ onResumed }: { onResumed(): void }): ReactElement | null {
  const revision = useHistoryRevision();
  const [races, setRaces] = useState<KeyedRace[]>([]);
  useEffect(() => void listRaces().then(setRaces), [revision]);
  if (races.length === 0) return null;
  return (
    <ul aria-label="Unfinished">
      {races.map((race) => (
        <li key={race.key} className="history-row">
          <div>
            <b>{titleOf(race.experiment.system)}</b>
            <p className="muted">
              {Math.floor(100 * race.fraction)}% trained · {formatMoment(race.savedAt)}
            </p>
          </div>
          <button onClick={() => void resumeRace(race, onResumed)}>Resume</button>
          <button className="quiet" onClick={() => void discardRaces([race])}>
            Discard
          </button>
        </li>
      ))}
    </ul>
  );
}
