import { expect, test } from 'vitest';
import { toPlotly } from './to-plotly';

test('no text of a figure reaches Plotly as markup', () => {
  const text = '<img src=x>';
  const panels = [{ title: text, x: { title: text }, y: { title: text } }];
  const layout = { panels, hint: text, colours: { title: text, range: [0, 1] } };
  const theme = { fontSize: 12, lineWidth: 2, colour: () => '#000', scale: () => ['#000', '#fff'] };
  const figure = { traces: [{ name: text, x: [], y: [] }], layout };
  const drawn = JSON.stringify(toPlotly(figure, { width: 400, height: 300 }, theme));
  expect(drawn).not.toContain('<img');
  expect(drawn.split('&#60;img src=x&#62;')).toHaveLength(7);
});

test('a logarithmic colour bar has three ticks or more, however narrow its range', () => {
  const panels = [{ x: { title: 'x' }, y: { title: 'y' } }];
  const theme = { fontSize: 12, lineWidth: 2, colour: () => '#000', scale: () => ['#000', '#fff'] };
  for (let low = -3; low < -2; low += 0.01) {
    for (const decades of [0.2, 0.5, 0.8, 2.1]) {
      const colours = { title: 'Error', range: [low, low + decades], log: true };
      const figure = { traces: [], layout: { panels, colours } };
      const { tickvals } = toPlotly(figure, { width: 400, height: 300 }, theme).layout.coloraxis
        .colorbar;
      expect(tickvals.filter((at) => at >= low && at <= low + decades).length).toBeGreaterThan(2);
    }
  }
});
