import { type ReactElement, useMemo, useState } from 'react';
import { EXAMPLES } from '../../equations/examples';
import { presetFor } from '../../experiment/settings/presets';
import { titleOf } from '../../kinds';
import { isBuiltIn } from '../../problems/system-settings';
import { lazy } from '../kit/lazy';
import { LOADING, Modal } from '../kit/Modal';
import { usePlayground } from '../state/store';
import { SIGNS, Thumbnail } from './Thumbnail';

const Tiles = lazy('The systems', () => import('./SystemTiles')).component('SystemTiles', LOADING);

/** Names the system on show, and opens the choice of all. */
export function SystemPicker(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const system = usePlayground(({ experiment }) => experiment.system);
  const example = usePlayground(({ experiment }) =>
    EXAMPLES.find(({ text }) => text === experiment.equations),
  );
  const pictured = useMemo(() => (isBuiltIn(system) ? presetFor(system) : undefined), [system]);
  return (
    <>
      <button
        className="system-picker"
        aria-haspopup="dialog"
        title="Chooses what the networks learn."
        onClick={() => setOpen(true)}
      >
        <Thumbnail experiment={pictured} sign={isBuiltIn(system) ? undefined : SIGNS[system]} />
        <span>{example?.title ?? titleOf(system)}</span>
        <span aria-hidden="true">▾</span>
      </button>
      {isOpen && (
        <Modal title="Choose a system" wide onClose={() => setOpen(false)}>
          <Tiles />
        </Modal>
      )}
    </>
  );
}
