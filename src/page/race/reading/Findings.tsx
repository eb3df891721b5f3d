import type { ReactElement } from 'react';
import { withLabels } from '../../kit/wording';
import type { Report } from './use-reports';

/** Each analysis in a sentence, for each subject. `only` picks some by their titles. */
export function Findings({ reports, only }: { reports: Report[]; only?: string[] }): ReactElement {
  const rows = reports.flatMap(({ title: subject, findings }) =>
    findings.map((finding) => ({ ...finding, subject })),
  );
  const titles = only ?? [...new Set(rows.map(({ title }) => title))];
  return (
    <>
      {rows.length > 0 &&
        titles.map((title) => (
          <section key={title} className="findings">
            <h3>{title}</h3>
            <dl>
              {rows
                .filter((row) => row.title === title)
                .map(({ subject, text }) => (
                  <div key={subject}>
                    <dt>{subject}</dt>
                    <dd>{withLabels(text)}</dd>
                  </div>
                ))}
            </dl>
          </section>
        ))}
    </>
  );
}
