import { type Language, literal } from './language';

/** The parts of a calibration that give its 90% interval. */
interface Widths {
  leads: number[];
  widths: number[][];
  growth: number;
  ceilings?: number[];
}

/** `half_width(lead)`, which interpolates the measured widths linearly, and grows beyond them. */
export function intervalCode(
  { leads, widths, growth, ceilings }: Widths,
  language: Language,
): string {
  const [channels, last] = [widths[0].length, widths.at(-1)!];
  const about =
    'Half the width of the 90% interval of each state, this long after the start of a forecast.';
  const gain = `widths[(i + 1) * ${channels} + k] - widths[i * ${channels} + k]`;
  return language.define(
    { name: 'half_width', about, takes: [{ name: 'lead' }], gives: 'half', isPublic: true },
    [
      language.array('leads', leads.map(literal)),
      language.array('widths', widths.flat().map(literal)),
      language.array('known', widths[0].map(literal)),
      ...language.loop('i', leads.length - 1, [
        language.number(
          'part',
          'fmin(1.0, fmax(0.0, (lead - leads[i]) / (leads[i + 1] - leads[i])))',
        ),
        ...language.loop('k', channels, [language.set('known[k]', `known[k] + part * (${gain})`)]),
      ]),
      language.number(
        'grown',
        `pow(fmax(1.0, lead / ${literal(leads.at(-1)!)}), ${literal(growth)})`,
      ),
      ...language.give(
        'half',
        last.map((width, k) =>
          ceilings
            ? `fmin(known[${k}] * grown, ${literal(Math.max(width, ceilings[k]))})`
            : `known[${k}] * grown`,
        ),
      ),
    ],
  );
}
