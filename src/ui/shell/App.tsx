import type { ReactElement } from 'react';
import { usePlayground } from '../../store/state';
import { lazyHook } from '../lazy';
import { KeyList } from '../presenting/KeyList';
import { isPresenting } from '../presenting/mode';
import { PresenterBar } from '../presenting/PresenterBar';
import { Header } from './Header';
import { Notices } from './Notices';
import { Workspace } from './Workspace';

const useEmbed = lazyHook('The playground', () => import('../presenting/Embed'));

function Embedded(): ReactElement | undefined {
  const Embed = useEmbed()?.Embed;
  return Embed && <Embed />;
}

function WholePage(): ReactElement {
  const presented = usePlayground((state) =>
    isPresenting(state) ? state.page.present : undefined,
  );
  return (
    <div className="app" data-present={presented}>
      <Header />
      <Workspace />
      {presented && <PresenterBar />}
      <KeyList />
    </div>
  );
}

export function App(): ReactElement {
  // A link's keys reach the store only with its experiment, and an embed must not flash the page.
  const isEmbedded = usePlayground(({ page, runs }) =>
    runs.length > 0 ? page.embed === '1' : /[#&;]embed=1(&|$)/.test(location.hash),
  );
  return (
    <>
      {isEmbedded ? <Embedded /> : <WholePage />}
      <Notices />
    </>
  );
}
