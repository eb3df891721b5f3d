import type { Source } from '../syntax/source';
import { readAntimony, SIGNS_OF_ANTIMONY } from './antimony';
import type { Notation } from './clauses';
import { readMadonna, SIGNS_OF_MADONNA } from './madonna';
import { readMathematica, SIGNS_OF_MATHEMATICA } from './mathematica';
import { julia, SIGNS_OF_JULIA } from './programs/julia';
import { matlab, SIGNS_OF_MATLAB } from './programs/matlab';
import { python, SIGNS_OF_PYTHON } from './programs/python';
import { r, SIGNS_OF_R } from './programs/r';
import { readProgram } from './programs/read-program';
import type { Language } from './programs/statements';

function program(language: Language, signs: RegExp): Notation {
  return { title: language.title, signs, read: (source) => readProgram(source, language) };
}

/** A text is read in the first notation whose `signs` match it. */
const NOTATIONS: Notation[] = [
  program(python, SIGNS_OF_PYTHON),
  program(julia, SIGNS_OF_JULIA),
  program(r, SIGNS_OF_R),
  program(matlab, SIGNS_OF_MATLAB),
  { title: 'Mathematica', signs: SIGNS_OF_MATHEMATICA, read: readMathematica },
  { title: 'Berkeley Madonna', signs: SIGNS_OF_MADONNA, read: readMadonna },
  { title: 'Antimony', signs: SIGNS_OF_ANTIMONY, read: readAntimony },
];

export function notationOf({ plain }: Source): Notation | undefined {
  const code = plain.text.replace(/^ *[%"].*/gm, '');
  return NOTATIONS.find(({ signs }) => signs.test(code));
}
