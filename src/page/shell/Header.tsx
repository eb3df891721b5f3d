import type { ReactElement } from 'react';
import { IconButton } from '../kit/Icon';
import { LessonsButton } from '../lessons/LessonsButton';
import { Offline } from '../offline/Offline';
import { isPresenting, togglePresenting } from '../present/mode';
import { Status } from '../race/transport/Status';
import { Transport } from '../race/transport/Transport';
import { Share } from '../share/Share';
import { usePlayground } from '../state/store';
import { setPage } from '../state/view';
import { SystemPicker } from '../systems/SystemPicker';
import { PanelButtons } from './PanelButtons';
import { useTheme } from './theme';

export function Header(): ReactElement {
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  const presenting = usePlayground(isPresenting);
  return (
    <header className="header">
      <h1>
        <b>OSG</b> Playground
      </h1>
      <SystemPicker />
      <Transport />
      <Status />
      <div className="header-tools">
        <LessonsButton />
        <Share />
        <PanelButtons />
      </div>
      <div className="header-modes">
        <IconButton
          icon={presenting ? 'close' : 'present'}
          label={presenting ? 'Stop presenting' : 'Present'}
          onClick={togglePresenting}
        />
        {!presenting && <Offline />}
        <IconButton
          icon="theme"
          label={`Use the ${other} theme`}
          onClick={() => setPage({ theme: other })}
        />
      </div>
    </header>
  );
}
