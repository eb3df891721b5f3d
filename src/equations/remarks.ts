import { outputsAmong } from './notations/xppaut';
import { inWords, wordsIn } from './syntax/names';
import type { Equations } from './parse-equations';

/** The options of XPPAUT's that change what a file means, though we skip them. */
const OPTIONS: [RegExp, string][] = [
  [
    /^@.*\bmeth\w* *= *d/i,
    "XPPAUT would iterate this as a map. Here x' = … is a differential equation, and x(t+1) = … a map.",
  ],
  [/^@.*\bt0 *= *-?[0.]*[1-9]/i, 'The option t0 is skipped: t starts at 0.'],
];

/** What the user should check in a text that loads: our guesses, and names that nothing uses. */
export function remarksOn({ reading }: Equations): string[] {
  const { guesses, products, definitions, used, skipped, names } = reading;
  const wanted = new Set([...used, ...skipped.flatMap(wordsIn).map((word) => names.resolve(word))]);
  // A name that only an unused formula reads is not reported as well.
  for (const { span } of definitions)
    for (const word of wordsIn(span.text)) wanted.add(names.resolve(word));
  const unused = definitions.map(({ name }) => name).filter((name) => !wanted.has(name));
  const options = OPTIONS.filter(([form]) => skipped.some((line) => form.test(line)));
  const outputs = [...outputsAmong(skipped).keys()];
  return [
    ...(products.size > 0
      ? [
          `Read as products: ${inWords([...products].map(([word, factors]) => `${word} = ${factors.replaceAll(' ', '·')}`))}.`,
        ]
      : []),
    ...guesses,
    ...options.map(([, remark]) => remark),
    ...(outputs.length > 0
      ? [
          `What aux names (${inWords(outputs)}) is no state, and is not simulated. A fit matches a column of such a name.`,
        ]
      : []),
    ...(unused.length > 0
      ? [`${inWords(unused)} ${unused.length > 1 ? 'are' : 'is'} defined and never used.`]
      : []),
  ];
}
