import { type ReactElement, useEffect, useState } from 'react';
import { followKeys, KEY_LIST, SHORTCUTS, useLetterKeys } from './keys';

// prettier-ignore
const FACES: Record<string, string | undefined> = {
  PageDown: 'Page Down', PageUp: 'Page Up', ' ': 'Space',
  ArrowRight: '→', ArrowDown: '↓', ArrowLeft: '←', ArrowUp: '↑',
};

/** Makes the keys work, and lists them on request. */
export function KeyList(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const hasLetters = useLetterKeys();
  useEffect(followKeys, []);
  return (
    <section
      id={KEY_LIST}
      popover="auto"
      className="popover stack"
      aria-label="Keys"
      onToggle={({ newState }) => setOpen(newState === 'open')}
    >
      <h2>Keys</h2>
      {isOpen && (
        <dl className="key-list">
          {SHORTCUTS.map(({ keys, does }) => (
            <div key={does}>
              <dt>{does}</dt>
              <dd>
                {keys.map((key) => (
                  <kbd key={key}>{FACES[key] ?? key}</kbd>
                ))}
              </dd>
            </div>
          ))}
        </dl>
      )}
      <label className="tick">
        <input
          type="checkbox"
          checked={hasLetters}
          onChange={({ target }) => useLetterKeys.setState(target.checked, true)}
        />
        Use the letter keys
      </label>
    </section>
  );
}
