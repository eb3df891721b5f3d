import { InputError } from '../../../numerics/input-error';
import { damaged, latin1 } from '../binary';
import { checkShape } from '../../limits';
import { DAY } from '../../tables/dates';
import type { Cell, Row } from '../../tables/table';
import type { Zip } from '../zip';
import { LONGEST_DURATION, serialText, UNIX_DAY } from './serial-dates';
import { type Sheet, UNSAVED } from './sheets';
import { type Attribute, walkXml } from './xml';

/** One tag can repeat a row any number of times. This is what Calc itself can hold. */
const MOST_ROWS = 2 ** 20;
const DURATION = /^P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(\.\d+)?S)?$/;
const SPACE_TAGS = ['p', 's', 'tab', 'line-break'];

/** The sheets of an OpenDocument spreadsheet, or undefined if the archive is not one. */
export function odsSheets(zip: Zip): Sheet[] | undefined {
  const textOf = (name: string) => latin1(zip.get(name)?.().subarray(0, 1e5) ?? new Uint8Array());
  if (!textOf('mimetype').includes('opendocument.spreadsheet')) return undefined;
  if (textOf('META-INF/manifest.xml').includes('encryption-data')) {
    throw new InputError('This spreadsheet is locked. Save it with no password.');
  }
  const content = zip.get('content.xml')?.();
  if (!content) throw damaged();
  return readContent(content);
}

function readContent(xml: Uint8Array): Sheet[] {
  const sheets: Sheet[] = [];
  let [rows, cells] = [[] as Row[], [] as Cell[]];
  let [line, column, rowRepeats, width, allRows] = [1, 0, 1, 0, 0];
  let cell: { value?: Cell; text: string; repeats: number; isUncalculated: boolean } | undefined;
  const hiddenStyles = new Set<string | undefined>();
  let style = '';
  // Comments and drawings hold paragraphs too.
  let asides = 0;
  const isAside = (tag: string) => tag === 'annotation' || tag === 'frame';
  const isCell = (tag: string) => tag === 'table-cell' || tag === 'covered-table-cell';
  walkXml(xml, {
    open(tag, attribute) {
      if ((asides += Number(isAside(tag)))) return;
      if (tag === 'style') style = attribute('name') ?? '';
      else if (tag === 'table-properties' && attribute('display') === 'false')
        hiddenStyles.add(style);
      else if (tag === 'table') {
        const isHidden = hiddenStyles.has(attribute('style-name'));
        const own: Row[] = (rows = []);
        sheets.push({ name: attribute('name') ?? '', isHidden, read: () => own });
        line = 1;
      } else if (tag === 'table-row') {
        [cells, column, rowRepeats] = [[], 0, repeatsIn(attribute('number-rows-repeated'))];
      } else if (isCell(tag)) {
        const repeats = repeatsIn(attribute('number-columns-repeated'));
        const isUncalculated = Boolean(attribute('formula')) && !attribute('value-type');
        cell = { value: storedValue(attribute), text: '', repeats, isUncalculated };
      } else if (cell && SPACE_TAGS.includes(tag)) cell.text += ' ';
    },
    text(text) {
      if (cell && !asides && cell.value === undefined) cell.text += text;
    },
    close(tag) {
      if (asides) asides -= Number(isAside(tag));
      else if (isCell(tag) && cell) {
        // A formula that gives empty text still has its paragraph.
        const value =
          cell.value ?? (cell.isUncalculated && !cell.text ? UNSAVED : cell.text.trim());
        if (value !== '') {
          checkShape(1, (width = Math.max(width, column + cell.repeats)));
          while (cells.length < column) cells.push('');
          while (cells.length < column + cell.repeats) cells.push(value);
        }
        column += cell.repeats;
        cell = undefined;
      } else if (tag === 'table-row') {
        if (cells.length > 0) {
          checkShape((allRows += rowRepeats), width);
          if (rowRepeats > MOST_ROWS || allRows > 4 * MOST_ROWS)
            throw new InputError(
              'The spreadsheet has more rows than a sheet can hold. Save it as CSV.',
            );
          for (let i = 0; i < rowRepeats; i++) rows.push({ line: line + i, cells });
        }
        line += rowRepeats;
      }
    },
  });
  if (sheets.length === 0) throw damaged();
  return sheets;
}

function repeatsIn(count = '1'): number {
  if (!/^[1-9]\d*$/.test(count)) throw damaged();
  return Number(count);
}

/** What a cell stores beside the text that it shows, which is rounded and in the user's language. */
function storedValue(attribute: Attribute): Cell | undefined {
  const type = attribute('value-type');
  if (type === 'date') return attribute('date-value')?.replace('T', ' ');
  if (type === 'time') return clockText(attribute('time-value') ?? '');
  if (type === 'boolean') return attribute('boolean-value')?.toUpperCase();
  if (type !== 'float' && type !== 'percentage' && type !== 'currency') return undefined;
  const value = Number(attribute('value') || NaN);
  return Number.isFinite(value) ? value : undefined;
}

/** PT10H05M01.5S is 10:05:01.5. */
function clockText(duration: string): string | undefined {
  const match = DURATION.exec(duration);
  if (!match) return undefined;
  const [days, hours, minutes, seconds] = match.slice(1, 5).map((part) => Number(part ?? 0));
  const total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
  if (total > LONGEST_DURATION * DAY && total < 3e6 * DAY)
    return serialText((total + Number(match[5] ?? 0)) / DAY, 'date', UNIX_DAY, 3);
  const two = (count: number) => String(Math.floor(count) % 60).padStart(2, '0');
  return `${Math.floor(total / 3600)}:${two(total / 60)}:${two(total)}${match[5] ?? ''}`;
}
