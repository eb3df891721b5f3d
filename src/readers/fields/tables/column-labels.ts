import { groupBy } from '../../tables/cells';
import { directionNamed, isTimeName, trimMarks } from '../../tables/names';
import { parseNumber } from '../../tables/numbers';
import { type Column, distinctNames, type Table } from '../../tables/table';
import { isCounting } from '../positions';
import { CHANNEL, FEWEST_NODES } from '../proposal';

/** Columns whose names differ only in their numbers, such as u(0.1), u(0.2) and so on. */
export interface Family {
  name: string;
  columns: Column[];
  /** For each number in the names: its value in each column, and any word that it follows, as in x=0.1. */
  numbers: { values: Float64Array; tag?: string }[];
}

const NUMBER = /(?:(\p{L}+)\s*=\s*)?([-+−]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)/gu;

export function distinct(values: Float64Array): Float64Array {
  return Float64Array.from(new Set(values)).sort();
}

/** Groups columns by their names without the numbers. A number with few values is part of the name. */
export function familiesAmong(columns: Column[], { taken }: Table): Family[] {
  const texts = columns.map(({ name, named }) => {
    const text = named ? name.normalize('NFKC') : '';
    return taken.decimal === 'comma' ? text.replace(/(?<=\d),(?=\d)/g, '.') : text;
  });
  const matches = texts.map((text) => [...text.matchAll(NUMBER)]);
  const alike = groupBy([...texts.keys()], (i) => texts[i].replace(NUMBER, '\0'));
  const families = alike.flatMap((members) => {
    const valuesOf = (group: number[], slot: number) =>
      Float64Array.from(group, (i) => parseNumber(matches[i][slot][2], 'point'));
    const varying = [...matches[members[0]].keys()].filter(
      (slot) => distinct(valuesOf(members, slot)).length >= FEWEST_NODES,
    );
    const tagged = varying.filter((slot) => matches[members[0]][slot][1]);
    const slots = tagged.length > 0 ? tagged : varying;
    const stemOf = (i: number) => {
      let slot = 0;
      return texts[i].replace(NUMBER, (whole) => (slots.includes(slot++) ? '\0' : whole));
    };
    if (slots.length === 0) return [];
    return groupBy(members, stemOf).map((group) => ({
      stem: stemOf(group[0]),
      columns: group.map((i) => columns[i]),
      numbers: slots.map((slot) => ({
        values: withoutHyphens(valuesOf(group, slot)),
        tag: matches[group[0]][slot][1],
      })),
    }));
  });
  const names = distinctNames(families.map(({ stem }) => nameIn(stem, families.length === 1)));
  return families.map(({ columns, numbers }, k) => ({ name: names[k], columns, numbers }));
}

/** Columns that are only known by their order. */
export function counted(columns: Column[], name = CHANNEL): Family {
  return { name, columns, numbers: [{ values: Float64Array.from(columns.keys()) }] };
}

/** The families that have the first one's numbers, and so are channels of one field. */
export function likeFirst(families: Family[]): Family[] {
  const keyOf = ({ numbers }: Family) => numbers.map(({ values }) => values.join()).join(';');
  return families.filter((family) => keyOf(family) === keyOf(families[0]));
}

/** "u-1, u-2" count upwards. */
function withoutHyphens(values: Float64Array): Float64Array {
  const sizes = values.map(Math.abs);
  return values.every((value) => value <= 0) && isCounting(sizes) ? sizes : values;
}

/** What follows the numbers of a lone family is their unit. */
function nameIn(stem: string, isAlone: boolean): string {
  const text = isAlone ? stem.split('\0')[0] : stem.replace(/[([]?(?:\0[,;_ ]*)+[)\]]?/g, ' ');
  const name = trimMarks(text.replace(/[\s([@]+$/, ''));
  const isNameless = !name || isTimeName(name) || directionNamed(name) !== undefined;
  return isNameless || /^(?:node|col(?:umn)?)$/i.test(name) ? CHANNEL : name;
}
