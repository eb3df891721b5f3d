import type { ReactElement } from 'react';
import { lazy } from '../kit/lazy';
import { NoticeList } from '../kit/NoticeList';
import { useLessonView } from '../lessons/navigation';
import { PlotPlaceholder } from '../plots/Plot';
import { isPresenting } from '../present/mode';
import { PresenterBar } from '../present/PresenterBar';
import { GuestViews } from '../race/views/View';
import { usePlayground } from '../state/store';
import { Background } from './Background';
import { Header } from './Header';
import { KeyList } from './KeyList';
import { KEY_LIST } from './keys';
import { PlotProvider } from './PlotProvider';
import { identification, Workspace } from './Workspace';

const Embed = lazy('The playground', () => import('./Embed')).component('Embed');
const forecastView = lazy('The view', () => import('../forecasts/ForecastView'));
const GUEST_VIEWS = {
  MeasuredSeries: forecastView.component('ForecastView', <PlotPlaceholder />),
  Equations: identification.component('FitView', <PlotPlaceholder />),
};

function WholePage(): ReactElement {
  const presented = usePlayground((state) =>
    isPresenting(state) ? state.page.present : undefined,
  );
  const lessonView = useLessonView();
  return (
    <div className="app" data-present={presented}>
      <Header />
      <Workspace />
      {presented && <PresenterBar keyListId={KEY_LIST} lessonView={lessonView} />}
      <KeyList />
      <Background />
    </div>
  );
}

export function App(): ReactElement {
  const isEmbedded = usePlayground(({ page }) => page.embed === '1');
  return (
    <PlotProvider>
      <GuestViews value={GUEST_VIEWS}>{isEmbedded ? <Embed /> : <WholePage />}</GuestViews>
      <NoticeList />
    </PlotProvider>
  );
}
