import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableToLatex } from './latex-table';
import { tableToCsv, tableToMarkdown } from './tables';

const table = {
  header: ['Name', 'Error Ē', 'λ'],
  rows: [
    ['=a_b|50% & \\x', { figure: 0.00123456 }, 2],
    ['[x]\n<b>', { figure: Infinity }, null],
  ],
};

test('CSV keeps every digit, and disarms formulas', () => {
  expect(tableToCsv(table)).toBe(`Name,Error Ē,λ\n'=a_b|50% & \\x,0.00123456,2\n"[x]\n<b>",inf,\n`);
});

test('Markdown keeps text as text', () => {
  expect(tableToMarkdown(table).split('\n').slice(1, 4)).toEqual([
    '| --- | ---: | ---: |',
    String.raw`| =a\_b\|50% \& \\x | 1.235e-3 | 2 |`,
    String.raw`| \[x\] \<b\> | blew up |  |`,
  ]);
});

test('LaTeX keeps text as text, and sets figures and symbols as mathematics', () => {
  const lines = tableToLatex(table)
    .split('\n')
    .slice(1)
    .map((line) => line.trim());
  expect(lines[0]).toBe(String.raw`\begin{tabular}{lrr}`);
  expect(lines[2]).toBe(String.raw`Name & Error $\bar{E}$ & $\lambda$ \\`);
  expect(lines[4]).toBe(
    String.raw`=a\_b\textbar{}50\% \& \textbackslash{}x & $1.235 \times 10^{-3}$ & 2 \\`,
  );
});

test.each([
  ['k₁₂', String.raw`k\textsubscript{12}`],
  ['Ω (m²s⁻¹)', String.raw`$\Omega$ (m\textsuperscript{2}s\textsuperscript{$-$1})`],
  ['ẋ in µm ％', String.raw`\.{x} in $\mu$m \%`],
  ['Größe', String.raw`Gr\"{o}\ss{}e`],
  ['温\u0001', '(U+6E29)(U+0001)'],
])('LaTeX spells %j with no package', (name, tex) => {
  expect(tableToLatex({ header: ['Name'], rows: [[name]] })).toContain(`  ${tex} \\\\`);
});

test('a table too wide for an article is cut into parts, over what its rows have in common', () => {
  const figures = Array.from({ length: 6 }, (_, i) => ({ figure: i + 1 }));
  const tex = tableToLatex({
    header: ['Loss', 'Semigroup weight λ', ...'ABCDEF', 'Runs'],
    rows: [0.5, 2, 2].map((lambda, i) => [i < 2 ? 'GDSG' : 'LISG', lambda, ...figures, 5]),
  });
  const titles = [...tex.matchAll(/Loss & \\parbox\[t\]\{52pt\}.*\} & (.*) \\\\/g)];
  expect(titles.map(([, rest]) => rest)).toEqual(['A & B & C', 'D & E & F']);
  expect(tex.match(/GDSG & 2 & /g)).toHaveLength(2);
  expect(tex).toContain('\nRuns: 5.\n');
});

test('LaTeX is plain ASCII, whatever a name holds', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), (name) =>
    /^[ -~\n]*$/.test(tableToLatex({ header: [name], rows: [] })),
  );
  fc.assert(property, { seed: 1 });
});

test('no name adds a column or a row', () => {
  const names = fc.string({ unit: fc.constantFrom(...'a |&\\\n%{}') });
  const property = fc.property(names, (name) => {
    const named = { header: ['Name', 'Runs'], rows: [[name, 1]] };
    const count = (text, mark) => text.replace(/\\./g, '').split(mark).length - 1;
    expect([count(tableToMarkdown(named), '|'), count(tableToMarkdown(named), '\n')]).toEqual([
      9, 3,
    ]);
    expect([count(tableToLatex(named), '&'), count(tableToLatex(named), '%')]).toEqual([2, 0]);
  });
  fc.assert(property, { seed: 1 });
});
