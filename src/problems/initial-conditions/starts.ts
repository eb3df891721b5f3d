import { equationReader } from '#equation-reader';
import { InputError, quote } from '../../numerics/input-error';
import { parseDecimal } from '../../numerics/parse-decimal';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/statistics';
import { DRAWN, drawnProfile, PAINTED, paintedProfile, splitPaint } from './drawn-starts';
import type { Problem } from '../problem';
import { channelOf, dimensionOf, fieldsIn, type State } from '../../data/space';
import type { Field } from '../system';

/** What the text of a start asks for. It is kept as text, since it travels in links. */
type StartChoice = { kind: 'named' | 'random'; number: number } | FieldChoice;

type FieldChoice =
  | { kind: 'drawn'; heights: number[] }
  | { kind: 'painted'; dabs: number[] }
  | { kind: 'typed'; text: string };

/** Takes `named-2`, `random-7`, `drawn:0,0.5,…`, `painted:0.2,0.7,1,…`, or whatever the user typed. */
export function readStart(text: string): StartChoice {
  const [, kind, number] = /^(named|random)-(\d{1,9})$/.exec(text.trim() || 'named-1') ?? [];
  if (kind === 'named' || kind === 'random') return { kind, number: Number(number) };
  const mark = [DRAWN, PAINTED].find((candidate) => text.startsWith(candidate));
  if (!mark || text.includes(';') || text.includes(PAINTED, 1)) return { kind: 'typed', text };
  const numbers = text.slice(mark.length).split(',').map(parseDecimal);
  const isSound = numbers.every(Number.isFinite);
  if (isSound && mark === DRAWN) return { kind: 'drawn', heights: numbers };
  if (isSound && numbers.length % 3 === 0) return { kind: 'painted', dabs: numbers };
  throw new InputError('The drawn start is damaged: it is not a list of numbers. Draw it again.');
}

export function numbered<T>(starts: T[], number: number): T {
  if (number >= 1 && number <= starts.length) return starts[number - 1];
  throw new InputError(`There is no start number ${number}; choose from 1 to ${starts.length}.`);
}

/** What a typed start must be, in words. */
export function startForm({ space, field }: Problem): string {
  const dimension = dimensionOf(space);
  const names = space.names.join(', ');
  if (!field) return `one number for each of ${names} (${dimension} in all), with commas between`;
  const formulas =
    fieldsIn(space) > 1
      ? `a formula for each of ${names}, with ; between, such as "${space.names.map((_, i) => (i ? '0' : '-sin(x)')).join('; ')}"`
      : 'a formula such as "-sin(x)"';
  return `${dimension} numbers with commas between, or ${formulas}`;
}

/** `parts` has a start for each field; an empty one takes that field from the usual start. */
function stateOfParts(parts: string[], problem: Problem): State {
  const state = Float64Array.from(problem.starts[0]?.state ?? parseStart('random-1', problem));
  for (const [index, part] of parts.entries()) {
    if (part.trim() === '') continue;
    const choice = readStart(part.trim());
    const field = 'number' in choice ? undefined : fieldState(choice, problem, index);
    if (!field) throw new InputError(`${quote(part)} stands for all the fields, and not for one.`);
    state.set(field, index * field.length);
  }
  return state;
}

function typedState(text: string, problem: Problem): State {
  const words = text
    .replace(/[()[\]]/g, ' ')
    .trim()
    .split(/[\s,;]+/);
  const values = Float64Array.from(words, parseDecimal);
  const isList = values.every(Number.isFinite);
  if (isList && values.length === dimensionOf(problem.space)) return values;
  const { field, space } = problem;
  const [fields, parts] = [fieldsIn(space), text.split(';')];
  if (fields > 1 && parts.length === fields) return stateOfParts(parts, problem);
  if (field && fields === 1 && !(isList && /[,;]/.test(text)))
    return fieldState({ kind: 'typed', text }, problem);
  throw new InputError(`A start needs ${startForm(problem)}, not ${quote(text)}.`);
}

function drawnState(heights: number[], field?: Field): State {
  if (field?.axes.length !== 1) throw new InputError('Only a wave in one dimension can be drawn.');
  return field.project(drawnProfile(field, heights));
}

/** `level` is what a measured field is painted about. */
function paintedState(dabs: number[], { field, truth }: Problem, level: number): State {
  if (field?.axes.length !== 2)
    throw new InputError('Only a field in two dimensions can be painted.');
  const profile = paintedProfile(field, dabs);
  if (!truth) return field.project((x, y) => profile(x, y) + level);
  // A periodic flow has no mean vorticity, so none is painted.
  const average = mean(field.axes[0].flatMap((x) => field.axes[1].map((y) => profile(x, y))));
  return field.project((x, y) => profile(x, y) - average);
}

/** One field, from a formula, a drawing or a painting. */
function fieldState(choice: FieldChoice, problem: Problem, channel = 0): State {
  const { field } = problem;
  if (choice.kind === 'drawn') return drawnState(choice.heights, field);
  if (choice.kind === 'painted')
    return paintedState(choice.dabs, problem, mean(problem.bounds[channel]));
  return field!.project(equationReader().parseInitialCondition(choice.text));
}

function withPaint(base: State, paints: string[], problem: Problem): State {
  const [state, fields] = [base.slice(), fieldsIn(problem.space)];
  if (paints.length > fields) throw new InputError('The start paints more fields than there are.');
  for (const [channel, text] of paints.entries()) {
    if (text === '') continue;
    const { dabs } = readStart(PAINTED + text) as { dabs: number[] };
    const values = channelOf(state, channel, fields);
    paintedState(dabs, problem, 0).forEach((paint, i) => (values[i] += paint));
  }
  return state;
}

/** The state that the text of a start stands for, in the page and the command alike. It keeps to what the ends hold. */
export function parseStart(text: string, problem: Problem): State {
  const [state, ends] = [stateFor(text, problem), problem.field?.ends];
  if (!ends) return state;
  const nodes = state.length / ends.length;
  const heldAt = (i: number): number | null | undefined =>
    ends[Math.floor(i / nodes)][[0, nodes - 1].indexOf(i % nodes)];
  return state.map((value, i) => heldAt(i) ?? value);
}

function stateFor(text: string, problem: Problem): State {
  const { base, paints } = splitPaint(text);
  if (paints.length > 0) return withPaint(parseStart(base, problem), paints, problem);
  const choice = readStart(text);
  switch (choice.kind) {
    case 'named':
      return numbered(problem.starts, choice.number).state;
    case 'random':
      return problem.drawStart(new Random(choice.number, 'shown start'));
    case 'typed':
      return typedState(choice.text, problem);
    default:
      return fieldsIn(problem.space) > 1
        ? stateOfParts([text], problem)
        : fieldState(choice, problem);
  }
}
