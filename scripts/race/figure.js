// Panels of medians with their ranges, on logarithmic axes, as SVG.

const [WIDTH, HEIGHT] = [200, 190];
const MARGIN = { left: 48, right: 10, top: 26, bottom: 24 };
const LEGEND = 34;
/** The page's colours and dashes, in the order of the methods. */
const PENS = [
  ['#dd6b10', '2 3'],
  ['#0b9a72', '7 3'],
  ['#1565c8', 'none'],
  ['#b03a9a', '7 3 2 3'],
  ['#c0282f', '5 3 2 3'],
];
/** Errors beyond these powers of ten are drawn at the edge. */
const [LEAST, MOST] = [-8, 1];

const round = (value) => Math.round(10 * value) / 10;
const text = (x, y, words, anchor = 'middle', more = '') =>
  `<text x="${round(x)}" y="${round(y)}" text-anchor="${anchor}"${more}>${words}</text>`;
const line = (points, [colour, dashes], width) =>
  `<polyline points="${points.flat().map(round)}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`;

function drawPanel({ title, curves }) {
  const powerOf = (error) => Math.min(MOST, Math.max(LEAST, Math.log10(error)));
  const powers = curves.flatMap(({ points }) =>
    points.flatMap(({ low, high }) => [low, high].map(powerOf)),
  );
  const [bottom, top] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
  const xs = curves[0].points.map(({ x }) => x);
  const [left, right] = [MARGIN.left, WIDTH - MARGIN.right];
  const across = (x) =>
    left + 10 + ((right - left - 20) * Math.log(x / xs[0])) / Math.log(xs.at(-1) / xs[0]);
  const up = (power) =>
    MARGIN.top + ((HEIGHT - MARGIN.top - MARGIN.bottom) * (top - power)) / (top - bottom);
  const every = top - bottom > 5 ? 2 : 1;
  const ticks = Array.from({ length: top - bottom + 1 }, (_, i) => bottom + i).filter(
    (power) => power % every === 0,
  );
  const edge = (points, key) => points.map((point) => [across(point.x), up(powerOf(point[key]))]);
  return [
    text((left + right) / 2, 16, title, 'middle', ' font-weight="600"'),
    ...ticks.flatMap((power) => [
      line(
        [left, right].map((x) => [x, up(power)]),
        ['#ddd', 'none'],
        1,
      ),
      text(left - 4, up(power) + 4, power < 0 ? `1e${power}` : 10 ** power, 'end'),
    ]),
    ...xs.map((x) => text(across(x), HEIGHT - 8, x)),
    ...curves.map(({ points }, i) => {
      const outline = [...edge(points, 'low'), ...edge(points, 'high').reverse()];
      return `<polygon points="${outline.flat().map(round)}" fill="${PENS[i][0]}" opacity="0.1"/>`;
    }),
    ...curves.map(({ points }, i) => line(edge(points, 'median'), PENS[i], 2)),
  ].join('\n');
}

export function drawPanels(panels, columns) {
  const [width, height] = [columns * WIDTH + 16, LEGEND + (panels.length / columns) * HEIGHT + 20];
  const legend = panels[0].curves.flatMap(({ title }, i, { length }) => {
    const x = width / 2 + 130 * (i - length / 2);
    return [
      line(
        [
          [x, 18],
          [x + 34, 18],
        ],
        PENS[i],
        2.5,
      ),
      text(x + 40, 22, title, 'start'),
    ];
  });
  const placed = panels.map((panel, i) => {
    const place = [16 + (i % columns) * WIDTH, LEGEND + Math.floor(i / columns) * HEIGHT];
    return `<g transform="translate(${place})">\n${drawPanel(panel)}\n</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...legend,
    ...placed,
    text(width / 2, height - 5, 'Bursts'),
    text(-height / 2, 14, 'Test error Ē', 'middle', ' transform="rotate(-90)"'),
    '</svg>\n',
  ].join('\n');
}
