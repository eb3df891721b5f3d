import type { ReactElement } from 'react';
import { setPage } from '../../store/view';
import { SettingControl } from '../controls/SettingControl';
import { ExploreButtons } from '../explore/ExploreButtons';
import { LessonsButton } from '../lessons/LessonsButton';
import { Icon } from './Icon';
import { Share } from './Share';
import { Status } from './Status';
import { useTheme } from './theme';
import { Transport } from './Transport';

export function Header(): ReactElement {
  const other = useTheme() === 'dark' ? 'light' : 'dark';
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
        <button
          className="quiet"
          aria-label={`Use the ${other} theme`}
          title={`Use the ${other} theme`}
          onClick={() => setPage({ theme: other })}
        >
          <Icon name="theme" />
        </button>
        <ExploreButtons />
      </div>
    </header>
  );
}
