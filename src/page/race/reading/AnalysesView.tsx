import type { ReactElement } from 'react';
import { ButtonGroup } from '../../kit/ButtonGroup';
import type { ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { setPage } from '../../state/view';
import { BifurcationPane } from './BifurcationPane';
import { Findings } from './Findings';
import { PortraitPane } from './PortraitPane';
import { ResponsePane } from './ResponsePane';
import { Sheet } from './Sheet';
import { useDials } from './use-dials';
import { useReports } from './use-reports';
import './reading.css';

const EVERYTHING = {};

function AllFindings(props: ViewProps): ReactElement {
  const { reports, isWaiting } = useReports(props, EVERYTHING);
  return (
    <Sheet isWaiting={isWaiting}>
      <Findings reports={reports} />
    </Sheet>
  );
}

/** What each model has learned, beside the true system where there is one. */
export function AnalysesView(props: ViewProps): ReactElement {
  const { field, measured } = props.problem;
  const dials = useDials(props);
  const wanted = usePlayground(({ page }) => page['show.pane']) ?? '';
  if (field) return <AllFindings {...props} />;
  const panes: Record<string, string> = {
    ...(measured?.inputs.some(({ isParameter }) => !isParameter) && { response: 'Response' }),
    equilibria: 'Equilibria and cycles',
    ...(dials.length > 0 && { bifurcations: 'Bifurcations' }),
    all: 'All findings',
  };
  const pane = Object.hasOwn(panes, wanted) ? wanted : Object.keys(panes)[0];
  return (
    <>
      <div className="reading-panes">
        <ButtonGroup
          label="Analysis"
          options={panes}
          chosen={pane}
          onChoose={(id) => setPage({ 'show.pane': id })}
        />
      </div>
      <div className="reading">
        {pane === 'equilibria' && <PortraitPane {...props} />}
        {pane === 'bifurcations' && <BifurcationPane {...props} dials={dials} />}
        {pane === 'response' && <ResponsePane {...props} />}
        {pane === 'all' && <AllFindings {...props} />}
      </div>
    </>
  );
}
