import type { ReactElement } from 'react';
import { Header } from './Header';
import { Notices } from './Notices';
import { Workspace } from './Workspace';

export function App(): ReactElement {
  return (
    <div className="app">
      <Header />
      <Workspace />
      <Notices />
    </div>
  );
}
