import { damaged, latin1 } from './binary';
import {
  arrayOf,
  cellOf,
  Census,
  fieldsOf,
  other,
  rangeOf,
  realPartOf,
  sizeOf,
  type Stored,
  structOf,
} from './stored';

const NUMERIC = /^(?:(?:float |u?int\d+ |bool )?(complex )?(?:scalar|matrix)|bool|null_matrix)$/;
const NAME = /^[#%] name: /gm;

export function isOctaveText(bytes: Uint8Array): boolean {
  return /^[#%] name: .+[\r\n]+[#%] type: /m.test(latin1(bytes.subarray(0, 1000)));
}

/** What Octave's `save` writes unless told otherwise. */
export function readOctaveText(bytes: Uint8Array): Stored {
  const reader = new OctaveReader(new TextDecoder().decode(bytes).replace(/\r+\n?/g, '\n'));
  const variables: [string, Stored][] = [];
  while (reader.seekVariable()) variables.push(reader.variable(0));
  return fieldsOf(variables);
}

class OctaveReader {
  private readonly census = new Census();
  private at = 0;

  constructor(private readonly text: string) {}

  /** Skips whatever is left of the last variable. */
  seekVariable(): boolean {
    NAME.lastIndex = this.at;
    this.at = NAME.exec(this.text)?.index ?? this.text.length;
    return this.at < this.text.length;
  }

  variable(depth: number): [name: string, value: Stored] {
    this.census.add(1, depth);
    this.seekVariable();
    const [name, type] = [this.keyword('name'), this.keyword('type')];
    if (name === undefined || type === undefined) throw damaged();
    return [name.slice(0, 200), this.value(type.replace(/^global /, ''), depth + 1)];
  }

  private value(type: string, depth: number): Stored {
    const numeric = NUMERIC.exec(type);
    if (numeric) return this.matrix(numeric[1] !== undefined);
    if (type.endsWith('range')) return this.range();
    if (type.endsWith('string')) return this.strings();
    if (type === 'cell') {
      const { shape } = this.shape();
      const items = this.variables(sizeOf(shape), depth).map(([, value]) => value);
      return cellOf(items, shape);
    }
    if (!type.endsWith('struct')) return other(`an Octave ${type.slice(0, 40)}`);
    this.shape();
    const fields = this.variables(Number(this.keyword('length')), depth);
    if (type === 'scalar struct') return fieldsOf(fields);
    return structOf(fields.map(([name, cell]) => [name, itemsIn(cell)]));
  }

  private variables(count: number, depth: number): [string, Stored][] {
    if (!(count >= 0 && count <= this.text.length)) throw damaged();
    const variables: [string, Stored][] = [];
    while (variables.length < count) variables.push(this.variable(depth));
    return variables;
  }

  /** A matrix is written row by row, and an array with `ndims` as it lies in memory. */
  private shape(): { shape: number[]; columnMajor: boolean } {
    const columnMajor = this.keyword('ndims') !== undefined;
    const lengths = columnMajor
      ? this.line().trim().split(/\s+/, 32)
      : ['rows', 'columns'].map((key) => this.keyword(key) ?? '1');
    if (!lengths.every((length) => /^\d{1,10}$/.test(length))) throw damaged();
    return { shape: lengths.map(Number), columnMajor };
  }

  private matrix(isComplex: boolean): Stored {
    const { shape, columnMajor } = this.shape();
    const values = this.numbers(sizeOf(shape) * (isComplex ? 2 : 1));
    if (!isComplex) return arrayOf(values, shape, columnMajor);
    const part = (k: number) => values.filter((_, i) => i % 2 === k);
    return realPartOf(arrayOf(part(0), shape, columnMajor), arrayOf(part(1), shape, columnMajor));
  }

  private range(): Stored {
    this.line();
    const [base, limit, step] = this.numbers(3);
    return rangeOf(base, limit, step);
  }

  private strings(): Stored {
    const lines: string[] = [];
    for (let left = Number(this.keyword('elements')); left > 0; left--) {
      if (this.keyword('length') === undefined) return other('text');
      lines.push(this.line().trim());
    }
    return { kind: 'text', lines };
  }

  private numbers(count: number): Float64Array {
    if (2 * count > this.text.length - this.at) throw damaged();
    const token = /[\s(),]*([^\s(),]+)(?=[\s,)])/y;
    token.lastIndex = this.at;
    const values = new Float64Array(count).map(() => {
      const text = token.exec(this.text)?.[1] ?? '#';
      if (Number.isNaN(Number(text)) && !/^[+-]?(?:NaN?|NA|Inf)$/.test(text)) throw damaged();
      return Number(text);
    });
    this.at = token.lastIndex;
    return values;
  }

  /** The value of a line such as "# rows: 3", if that is next. */
  private keyword(key: string): string | undefined {
    if (!this.text.startsWith(` ${key}: `, this.at + 1)) return undefined;
    return this.line()
      .slice(key.length + 4)
      .trim();
  }

  private line(): string {
    const end = this.text.indexOf('\n', this.at);
    if (end < 0) throw damaged();
    const line = this.text.slice(this.at, end);
    this.at = end + 1;
    return line;
  }
}

function itemsIn(cell: Stored): Stored[] {
  if (cell.kind !== 'items') throw damaged();
  return cell.items;
}
