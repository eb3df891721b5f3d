import { type ReactElement, useMemo } from 'react';
import type { Plane } from '../../../analyses/maps';
import { capitalised, formatExponents, formatNumber } from '../../../analyses/qualitative/wording';
import { withLabels } from '../../kit/wording';
import { Plot } from '../../plots/Plot';
import { useLosses, usePair, type ViewProps } from '../../state/hooks';
import { phaseOf } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { PairPicker } from '../views/PairPicker';
import { cycleLines, equilibriumLines, offBy } from './comparison';
import { portraitFigure } from './portrait-figure';
import { Sheet } from './Sheet';
import { type Report, truthAmong, useReports } from './use-reports';

function exponentLines(
  { values: { lyapunov, lyapunovTime }, findings }: Report,
  truth?: Report,
): string[] {
  if (!lyapunov) return [withLabels(findings[0].text)];
  const [exact] = (truth?.values.lyapunovTime && truth.values.lyapunov) || [];
  const error = exact ? ` (the largest is ${offBy(Math.abs(lyapunov[0] / exact - 1))})` : '';
  return [
    formatExponents(lyapunov) + error,
    ...(lyapunovTime
      ? [
          `Chaotic: an error grows tenfold in a time of ${formatNumber(Math.LN10 * lyapunovTime, 2)}`,
        ]
      : []),
  ];
}

interface SectionProps {
  title: string;
  help: string;
  reports: Report[];
  /** Undefined where the analysis does not apply. A model is given the truth's report too. */
  linesOf(report: Report, truth?: Report): string[] | undefined;
}

function Section({ title, help, reports, linesOf }: SectionProps): ReactElement | null {
  const truth = truthAmong(reports);
  const rows = reports.flatMap((report) => {
    const lines = linesOf(report, report === truth ? undefined : truth);
    return lines ? { subject: report.title, lines } : [];
  });
  if (rows.length === 0) return null;
  return (
    <section className="findings">
      <h3>{title}</h3>
      <p className="muted">{help}</p>
      <dl>
        {rows.map(({ subject, lines }) => (
          <div key={subject}>
            <dt>{subject}</dt>
            <dd>{lines.length > 0 ? lines.map((line, i) => <p key={i}>{line}</p>) : 'None'}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** The arrows, nullclines, equilibria and cycles of the truth and of each model, side by side. */
export function PortraitPane(props: ViewProps): ReactElement {
  const { problem } = props;
  const { bounds, dimension } = problem;
  const pair = usePair(problem);
  const plane = useMemo(
    (): Plane => ({ pair, ranges: pair.map((i) => bounds[i] ?? bounds[0]) }),
    [pair, bounds],
  );
  const { reports, isWaiting } = useReports(
    props,
    // A slice through more than two states would show arrows that no trajectory follows.
    useMemo(
      () => ({ only: `equilibria,cycles${dimension > 2 ? '' : ',vectorField'}`, options: plane }),
      [dimension, plane],
    ),
  );
  const losses = useLosses();
  // The exponents take seconds, and would hold up the drawing of a race.
  const isRacing = usePlayground((state) => phaseOf(state) === 'Training');
  const spectra = useReports(
    props,
    useMemo(
      () => ({ only: 'lyapunov,lyapunovTime', among: isRacing ? [] : losses }),
      [isRacing, losses],
    ),
  );
  const figure = useMemo(() => portraitFigure(reports, plane, problem), [reports, plane, problem]);
  const hasPlot = dimension > 1 || reports.some(({ values }) => values.vectorField);
  return (
    <>
      {hasPlot && (
        <div className="reading-plot">
          <Plot id="portrait" figure={figure} />
          <PairPicker problem={problem} />
        </div>
      )}
      <Sheet isWaiting={isWaiting || spectra.isWaiting}>
        <Section
          title="Vector field"
          help="The arrows, with their lengths, against the true ones."
          reports={reports}
          linesOf={({ values: { vectorField: field } }, truth) =>
            truth && field?.error ? [capitalised(offBy(field.error))] : undefined
          }
        />
        <Section
          title="Equilibria"
          help="Where nothing moves, with its eigenvalues. A positive real part drives states away."
          reports={reports}
          linesOf={({ values: { equilibria } }, truth) =>
            equilibria && equilibriumLines(equilibria, truth?.values.equilibria, bounds)
          }
        />
        <Section
          title="Limit cycles"
          help="Closed paths that the motion settles on, or leaves."
          reports={reports}
          linesOf={({ values: { cycles } }, truth) =>
            cycles && cycleLines(cycles, truth?.values.cycles, bounds)
          }
        />
        <Section
          title="Lyapunov exponents"
          help="How fast small errors grow in the long run. One that is clearly positive means chaos."
          reports={spectra.reports}
          linesOf={exponentLines}
        />
      </Sheet>
    </>
  );
}
