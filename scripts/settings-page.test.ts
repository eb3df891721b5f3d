// Keeps docs/settings.md true to the table of settings. `npm run docs` writes it again.
import { expect, test } from 'vitest';
import { nameOf } from '../src/experiment/settings/names';
import { SETTING_KEYS, SETTINGS } from '../src/experiment/settings/table';

const TITLES = {
  experiment: 'The experiment',
  semigroup: 'The semigroup law',
  data: 'The data',
  network: 'The network',
  training: 'Training',
  scoring: 'Scoring',
  equations: 'Fitting',
  source: 'Equations and files',
};

const short = (value) =>
  value >= 1e5 && value % 1e5 === 0 ? value.toExponential().replace('+', '') : value;

function valuesOf({ kind, min, max, auto, labels }) {
  if (labels) return Object.keys(labels).join(', ');
  if (kind === 'switch') return 'on, off';
  return kind === 'text' ? '' : `${short(min)}–${short(max)}${auto ? ', auto' : ''}`;
}

function section([group, title]) {
  const rows = SETTING_KEYS.filter(
    (key) => SETTINGS[key].group === group && !SETTINGS[key].isRecord,
  ).map(
    (key) => `| \`${nameOf(key)}\` | ${valuesOf(SETTINGS[key].domain)} | ${SETTINGS[key].help} |`,
  );
  return [`## ${title}\n`, '| Name | Values | Means |', '| --- | --- | --- |', ...rows, ''].join(
    '\n',
  );
}

test('the page of settings lists them as their table does', async () => {
  const head = `# Settings

Each is a flag, as in \`--lambda 2\`, a key of a link, and a control in the page. The recipe gives its default.
\`npm run docs\` writes this page from [their table](../src/experiment/settings/table.ts).
`;
  const page = [head, ...Object.entries(TITLES).map(section)].join('\n');
  await expect(page).toMatchFileSnapshot('../docs/settings.md');
});
