import { MAX_CHARACTERS } from '../../equations/limits';
import { tryEquations } from '../../equations/parse-equations';
import { EquationError } from '../../equations/syntax/source';
import { InputError, isInputError, unwordedOf } from '../../numerics/input-error';
import { message } from '../../numerics/message';
import { checkBlob } from '../../readers/formats/data-file';
import { decodeText } from '../../readers/formats/text/decode-text';
import { formatCount } from '../kit/format';
import { attempt, dismissMessages } from '../kit/notices';
import { openModelFiles } from '../state/models';
import { openEquations } from './equations';
import { discardDraft, openTables } from './tables';

/** No text of equations is longer, in any encoding. */
const EQUATION_BYTES = 4 * (MAX_CHARACTERS + 1);
/** A line such as x' = … or dx/dt = …. */
const RATE = /^[ \t]*(?:[\p{L}_][\p{L}\d_]*[ \t]*['′’]|d[\p{L}\d_]+[ \t]*\/[ \t]*dt)[ \t]*=/mu;

const UNREADABLE = 'The file could not be read';

type Kind = 'model' | 'equations' | 'table';

/** A line that matches `RATE` marks even faulty equations. Other notations are recognised by parsing. */
function isEquations(text: string): boolean {
  if (RATE.test(text)) return true;
  const read = /=|\breturn\b/.test(text) && tryEquations(text);
  return read instanceof EquationError
    ? read.unvalued.length > 0 || Boolean(read.notation)
    : Boolean(read);
}

async function kindOf(file: File): Promise<Kind> {
  await checkBlob(file);
  // Arrays and archives begin with zeros in a row, and may go on with any characters.
  if ((await file.slice(0, 32).text()).includes('\0\0')) return 'table';
  // Without its zero bytes and its byte-order mark, UTF-16 is near enough to UTF-8 to be recognised.
  const head = (await file.slice(0, EQUATION_BYTES).text())
    .replaceAll('\0', '')
    .replace(/^\ufffd+/, '');
  // Wikipedia's formulas and Madonna's comments begin with a brace too.
  if (/^\s*\{\s*["}]/.test(head)) return 'model';
  if (/\.(ode|m|r|jl|py|mmd|ant|wl|tex)$/i.test(file.name) || isEquations(head)) return 'equations';
  return /^\s*\{/.test(head) ? 'model' : 'table';
}

async function equationsIn(file: File): Promise<string> {
  if (file.size > EQUATION_BYTES)
    throw new InputError(
      `The equations are over the limit of ${formatCount(MAX_CHARACTERS)} characters. Shorten them.`,
    );
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}

async function withNameInErrors<T>(file: File, read: (file: File) => Promise<T>): Promise<T> {
  try {
    return await read(file);
  } catch (error) {
    throw isInputError(error) ? new InputError(message`${file.name}: ${unwordedOf(error)}`) : error;
  }
}

export function openEquationFile([file]: File[]): Promise<void> {
  return attempt(UNREADABLE, async () =>
    openEquations(file.name, await withNameInErrors(file, equationsIn)),
  );
}

/** Opens measurements, equations or models, whichever the files hold. */
export function openFiles(files: File[]): Promise<void> {
  return attempt(UNREADABLE, async () => {
    discardDraft();
    dismissMessages();
    const [kind, ...others] = await Promise.all(
      files.map((file) => withNameInErrors(file, kindOf)),
    );
    if (others.some((other) => other !== kind || other === 'equations')) {
      throw new InputError(
        'These files do not go together. Open tables, or models, or one file of equations.',
      );
    }
    await { model: openModelFiles, equations: openEquationFile, table: openTables }[kind](files);
  });
}

/** A single line is neither a table nor a system, unless it is an equation. */
export function openPasted(text: string): void {
  if (/[\r\n]/.test(text.trim()) || isEquations(text))
    void openFiles([new File([text], 'Pasted text')]);
}
