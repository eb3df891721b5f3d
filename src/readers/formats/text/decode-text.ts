import { InputError, quote } from '../../../numerics/input-error';
import { message, setting } from '../../../numerics/message';
import { checkSize } from '../../limits';
import { OptionError } from '../../options';
import type { Warnings } from '../../warnings';

/** Decodes UTF-8, UTF-16 with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array, encoding = '', warnings?: Warnings): string {
  checkSize(bytes.length);
  const label = markedEncoding(bytes) ?? (encoding || unmarkedUtf16(bytes));
  const text = label ? decode(bytes, label) : decodeUnmarked(bytes, warnings);
  let end = text.length;
  // Loggers pad a file with zeros, and DOS ends it with Ctrl-Z.
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  const content = text.slice(0, end);
  return content.includes('\0') ? withoutZeros(content, warnings) : content;
}

/** Serial lines and memory cards leave zero bytes in text. Other files have other control codes too. */
function withoutZeros(text: string, warnings?: Warnings): string {
  const head = text.slice(0, 100_000).replace(/\0{16,}/g, '');
  const count = (pattern: RegExp) => head.match(pattern)?.length ?? 0;
  if (count(/[^\P{Cc}\s\0]/gu) > head.length / 200 || count(/\0/g) > head.length / 5) {
    throw new InputError('The file is not text. Save it as plain text or CSV, in UTF-8.');
  }
  warnings?.add('The file holds stray zero bytes, which are skipped.');
  const isEdge = (character = '\n') => /[\r\n]/.test(character);
  return text.replace(/\0+/g, (zeros, at: number) => {
    const around = [text[at - 1], text[at + zeros.length]];
    const isHarmless =
      around.some(isEdge) || (zeros.length === 1 && /[\s,;]/.test(around.join('')));
    // Text may have been lost here, so the two halves must not join into a number.
    return isHarmless ? '' : '\ufffd';
  });
}

export function markedEncoding([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  return a === 0xfe && b === 0xff ? 'utf-16be' : undefined;
}

/** Digits and Latin letters leave every other byte of UTF-16 zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > head.length / 4 && zeros[1] > 4 * zeros[0]) return 'utf-16le';
  return zeros[0] > head.length / 4 && zeros[0] > 4 * zeros[1] ? 'utf-16be' : undefined;
}

function decodeUnmarked(bytes: Uint8Array, warnings?: Warnings): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    warnings?.add(
      message`The file is not UTF-8, so it is read as Windows-1252. If names look wrong, give its code page with ${setting('encoding')}.`,
    );
    return decode(bytes, 'windows-1252');
  }
}

function decode(bytes: Uint8Array, label: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw new OptionError(
      'encoding',
      message`${quote(label)} is not a known encoding. Give ${setting('encoding')} a name such as utf-8, windows-1251 or shift_jis.`,
    );
  }
  // Unless it streams, Node 20 takes Windows-1252 for Latin-1 and loses € and the dashes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
