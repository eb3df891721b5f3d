/* Any text, in a form that pdfLaTeX sets with no package. */

/** Pairs each character with a word of the list. */
function spelled(characters: string, words: string, form: (word: string) => string): string[][] {
  return words.split(' ').map((word, i) => [characters[i], form(word)]);
}

const command = (name: string): string => `\\${name}{}`;
const symbol = (name: string): string => `$\\${name}$`;

// prettier-ignore
const SPELLINGS = [
  ...[...'&%$#_{}'].map((mark) => [mark, `\\${mark}`]),
  // At the start of a row, LaTeX would read these as options of the line break before it.
  ...[...'[]*'].map((mark) => [mark, `{${mark}}`]),
  ...spelled('\\~^<>|', 'textbackslash textasciitilde textasciicircum textless textgreater textbar', command),
  ...spelled('ßæÆœŒøØłŁı–—‰€£§', 'ss ae AE oe OE o O l L i textendash textemdash textperthousand texteuro pounds S', command),
  ...spelled('αβγδεζηθικλμνξπρςστυφχψω', 'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau upsilon phi chi psi omega', symbol),
  ...spelled('ΓΔΘΛΞΠΣΥΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega', symbol),
  ...spelled('±×÷·⋅≤≥≠≈∞∂∇∆√∑∫→ħ', 'pm times div cdot cdot le ge ne approx infty partial nabla Delta surd sum int to hbar', symbol),
  ...spelled('ΑΒΕΖΗΙΚΜΝΟΡΤΧο⁄‘’“”', "A B E Z H I K M N O P T X o / ` ' `` ''", String),
  ['−', '$-$'], ['′', "$'$"], ['°', '$^\\circ$'], ['Ē', '$\\bar{E}$'],
];
const TEX = new Map(SPELLINGS.map(([character, tex]) => [character.normalize('NFKD'), tex]));

const ACCENTS: Record<string, string> = Object.fromEntries(
  spelled(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327',
    '` \' ^ ~ = u . " r H v d c',
    (name) => `\\${name}`,
  ),
);

function codePoint(character: string): string {
  return `(U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')})`;
}

/** A character with its accents. One that LaTeX's own fonts lack is given by its number. */
function letterTex(letter: string): string {
  const [base, ...marks] = letter;
  const plain = TEX.get(base) ?? (/[ -~]/.test(base) ? base : codePoint(base));
  const accented = (tex: string, mark: string): string =>
    mark in ACCENTS ? `${ACCENTS[mark]}{${tex}}` : tex + codePoint(mark);
  return TEX.get(letter) ?? marks.reduce(accented, plain);
}

function lineTex(text: string): string {
  return text.normalize('NFKD').replace(/.\p{M}*/gsu, letterTex);
}

export function latexText(text: string): string {
  return text.replace(/([₀-ₜᵢ-ᵪⱼ]+)|([⁰-ⁿ¹²³]+)|[^₀-ₜᵢ-ᵪⱼ⁰-ⁿ¹²³]+/gu, (run, lowered, raised) => {
    if (lowered) return `\\textsubscript{${lineTex(run)}}`;
    return raised ? `\\textsuperscript{${lineTex(run)}}` : lineTex(run);
  });
}
