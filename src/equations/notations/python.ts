import { NAME, pattern, wordsIn } from '../syntax/names';
import type { Span } from '../syntax/source';

const HEADER = pattern()`^def +(${NAME}) *\((.*)\).*:$`;
const UNPACKING = pattern()`^[([]?(${NAME}(?: *, *${NAME})+)[)\]]? *=(?!=)`;
const RESULT = pattern()`^(?:return\b|(${NAME}) *=)`;
const IMPORT = /^(import|from +\S+ +import) +\w[^=[]*$/;
/** What a script does around its right-hand side. */
const SCAFFOLD = /\b(linspace|arange|zeros\w*|empty\w*|odeint|solve_ivp|print)\(|\b(plt|sol)\./;

/** The items of [a, b], array([a, b]) or a, b. */
function itemsOf(list: Span): Span[] {
  const [, open, close] = /^((?:(?:np|numpy)\.array\()?[[(]).*?([\])]\)?)$/.exec(list.text) ?? [];
  const bare = list.split(/,/);
  const inside =
    open && bare.length === 1 && list.slice(open.length, -open.replace(/[^[(]/g, '').length);
  const items = close && inside ? inside.split(/,/) : bare;
  return items.length > 1 || /^\[[^\]]*\]$/.test(list.text) ? items.filter(({ text }) => text) : [];
}

/** Turns a right-hand side for SciPy, `def f(t, u): x, y = u; return [y, -x]`, into equations. */
export function fromPython(lines: Span[]): Span[] {
  const isScript = lines.some(({ text }) => HEADER.test(text));
  const lists = new Map<string, Span[]>();
  let header: { name: string; parameters: string[] } | undefined;
  let [vector, states]: [string, string[]] = ['', []];

  const assign = (items: Span[], head: (i: number) => string): Span[] =>
    items.map((item, i) => item.as(head(i)).join('=', item));
  const stateAt = (i: number): string => states[i] ?? `${vector}_${i}`;

  function define(line: Span, name: string, list: string): Span[] {
    const parameters = list.split(',').map((item) => wordsIn(item)[0]);
    header = { name, parameters };
    if (parameters.includes('t') && parameters.length > 1)
      vector = parameters.find((parameter) => parameter !== 't')!;
    const inside = line.slice(line.text.indexOf('(') + 1, line.text.lastIndexOf(')'));
    return inside.split(/,/).filter(({ text }) => text.includes('='));
  }

  function unpack(line: Span, names: string[], values: Span): Span[] {
    const items = lists.get(values.text) ?? itemsOf(values);
    if (values.text === vector && vector) states = names;
    else if (items.length === names.length) return assign(items, (i) => names[i]);
    return isScript && items.length === 0 ? [] : values.text === vector ? [] : [line];
  }

  function giveBack(value: Span, { name, parameters }: NonNullable<typeof header>): Span[] {
    const items = lists.get(value.text) ?? itemsOf(value);
    // With no t among its parameters it is a helper, or it has named its rates dxdt and dydt.
    if (!parameters.includes(vector))
      return items.length > 0 ? [] : assign([value], () => `${name}(${parameters})`);
    const isIndexed = lines.some(({ text }) => text.includes(`${vector}[`));
    if (items.length > 0 && (isIndexed || states.length > 0))
      return assign(items, (i) => `${stateAt(i)}'`);
    if (!isIndexed && states.length === 0) {
      states = [vector];
      return assign(items.length > 0 ? items : [value], () => `${vector}'`);
    }
    // Its entries were filled one by one.
    const filled = lines.filter(({ text }) => text.startsWith(`${value.text}[`));
    return assign(
      filled.map((_, i) => value.as(`${value.text}_${i}`)),
      (i) => `${stateAt(i)}'`,
    );
  }

  const statements = lines.flatMap((line): Span[] => {
    const { text } = line;
    if (IMPORT.test(text) || (isScript && SCAFFOLD.test(text))) return [];
    let head;
    if ((head = UNPACKING.exec(text)))
      return unpack(line, wordsIn(head[1]), line.slice(head[0].length));
    if (!isScript) return [line];
    if ((head = HEADER.exec(text))) return define(line, head[1], head[2]);
    if (!(head = RESULT.exec(text))) return [line];
    const value = line.slice(head[0].length);
    if (!head[1]) return header ? giveBack(value, header) : [line];
    if (itemsOf(value).length === 0) return [line];
    lists.set(head[1], itemsOf(value));
    return [];
  });
  const [, start = []] = [...lists].find(([name]) => /0$|init/i.test(name)) ?? [];
  return [...statements, ...assign(start, (i) => `${stateAt(i)}(0)`)];
}
