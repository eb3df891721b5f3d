import type { ReactElement } from 'react';
import { usePlayground } from '../../store/state';
import { setPage } from '../../store/view';
import { SettingControl } from '../controls/SettingControl';
import { ExploreButtons } from '../explore/ExploreButtons';
import { LessonsButton } from '../lessons/LessonsButton';
import { Offline } from '../offline/Offline';
import { isPresenting, togglePresenting } from '../presenting/mode';
import { Icon, type IconName } from './Icon';
import { Share } from './Share';
import { Status } from './Status';
import { useTheme } from './theme';
import { Transport } from './Transport';

interface ToolProps {
  icon: IconName;
  label: string;
  onClick(): void;
}

function Tool({ icon, label, onClick }: ToolProps): ReactElement {
  return (
    <button className="quiet" aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

export function Header(): ReactElement {
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  const presenting = usePlayground(isPresenting);
  return (
    <header className="header">
      <h1>
        <b>OSG</b> Playground
      </h1>
      <SettingControl name="system" />
      <Transport />
      <Status />
      <div className="header-tools">
        <LessonsButton />
        <Share />
        <ExploreButtons />
      </div>
      <div className="header-modes">
        <Tool
          icon={presenting ? 'close' : 'present'}
          label={presenting ? 'Stop presenting' : 'Present'}
          onClick={togglePresenting}
        />
        {!presenting && <Offline />}
        <Tool
          icon="theme"
          label={`Use the ${other} theme`}
          onClick={() => setPage({ theme: other })}
        />
      </div>
    </header>
  );
}
