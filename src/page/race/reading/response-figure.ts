import type { ProblemSummary } from '../../../problems/summary';
import { fileClockAxis } from '../../figures/common';
import type { Figure, Trace } from '../../plots/figure';
import type { Report } from './use-reports';

/** The step response and the Bode plot from one input to one output, with a line for each model. */
export function responseFigure(
  reports: Report[],
  [output, input]: number[],
  problem: ProblemSummary,
): Figure {
  const { timeName, inputs } = problem.measured!;
  const [from, to] = [
    inputs.filter(({ isParameter }) => !isParameter)[input].name,
    problem.names[output],
  ];
  const traces = reports.flatMap(({ values: { response }, subject, title }): Trace[] => {
    if (!response) return [];
    const { times, steps, frequencies, magnitude, phase } = response;
    return [
      { x: times, y: steps[output][input] },
      { x: frequencies, y: magnitude[output][input] },
      { x: frequencies, y: phase[output][input] },
    ].map((line, panel) => ({ ...line, panel, name: title, ink: subject }));
  });
  const frequency = { title: 'Radians a unit of time', log: true };
  return {
    title: `Response of ${to} to ${from}`,
    summary: `How ${to} follows a step of 1 in ${from}, and waves of each frequency, near the operating point.`,
    traces,
    layout: {
      panels: [
        { title: 'After a step of 1', x: fileClockAxis(timeName), y: { title: 'Change' } },
        { title: 'Bode plot: gain', x: frequency, y: { title: 'Gain', log: true } },
        { title: 'Bode plot: phase', x: frequency, y: { title: 'Degrees' } },
      ],
    },
  };
}
