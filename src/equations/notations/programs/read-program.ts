import { builtinNamed } from '../../compile/builtins';
import { parseNumber } from '../../parse-number';
import { inWords, pattern, WORD, wordsIn } from '../../syntax/names';
import type { Source, Span } from '../../syntax/source';
import {
  likeliestProblem,
  parameterNames,
  type Problem,
  rolesIn,
  traceScript,
} from './right-hand-side';
import { scriptOf } from './script';
import type { Language } from './statements';
import { Tracer } from './tracer';
import { isUnknown, isVector, lookUp, namesSince, type Value } from './values';
import { equation, Writer } from './writer';

/** dA, dAdt and dA_dt are the rates of A. */
const RATE_NAME = /^d_?(.+?)(_?dt)?$/;

const CALLED = pattern('g')`${WORD}(?=\()`;

const entriesOf = (value: Value): Value[] => (value.entries ? Array.from(value.entries) : [value]);

/** Calls the right-hand side with names in the place of numbers, and writes an equation for each of its results. */
function equationsOf(problem: Problem, tracer: Tracer, writer: Writer, source: Source): Span[] {
  const { rates: routine, start, constants } = problem;
  const { language } = tracer;
  const { line } = routine.routine!;
  const [names, roles] = [parameterNames(routine), rolesIn(problem, language)];
  const [time, state]: Value[] = [{ name: 't' }, { name: names[roles.indexOf('state')] ?? 'y' }];
  if (start?.fields) {
    state.fields = new Map([...start.fields.keys()].map((name) => [name, { name }]));
    state.entries = [...state.fields.values()];
  } else if (start?.isClosed && start.entries!.length > 1) {
    state.entries = start.entries!.map((_, i) => ({
      name: `${state.name}_${i + language.firstIndex}`,
      isProvisional: true,
    }));
    state.isClosed = true;
  }
  const blank: Value = { name: names[0], entries: [] };
  const given = { time, state, rates: blank } as Record<string, Value | undefined>;
  const left = [...constants];
  const called = tracer.call(
    routine,
    names.map((_, i) => (given[roles[i]] ? { value: given[roles[i]]! } : left.shift())),
  );
  const returned = roles.includes('rates') ? lookUp(names[0], called.scope)! : called.result;
  if (returned.fault) throw source.error(...returned.fault);
  const rates = entriesOf(language.wrapsResult ? (entriesOf(returned)[0] ?? returned) : returned);
  // One formula for several states is one of whole vectors, which writing it out will say.
  if (rates.length === 1 && (state.entries?.length ?? 0) > 1 && rates[0])
    writer.formulaOf(rates[0], line);
  const gap = rates.findIndex((rate) => !rate && !returned.filler);
  if (rates.length === 0 || gap >= 0 || (state.entries?.length ?? 0) > rates.length)
    throw source.error(
      line.at,
      `This function gives no rate for state ${gap >= 0 ? gap + 1 : rates.length + 1}.`,
    );

  writer.alias('t', time);
  if (rates.length > 1 && !language.wrapsResult) state.entries ??= [];
  const named = state.entries ? [] : [...(state.fields?.values() ?? [])];
  const states = rates.map((rate, i) => {
    if (state.entries)
      return writer.declare(
        (state.entries[i] ??= { name: `${state.name}_${i + language.firstIndex}` }),
      );
    // With no start to name them, R's states are known by their rates.
    const isNamed = language.wrapsResult && rate && !rate.isProvisional;
    const own = isNamed && RATE_NAME.exec(rate.name)?.[1];
    if (own && own !== state.name) return writer.declare(state.fields?.get(own) ?? { name: own });
    if (named.length === rates.length) {
      source.guesses.add(
        `With no start to say so, the rates are taken to be those of ${inWords(named.map(({ name }) => name))}.`,
      );
      return writer.declare(named[i]);
    }
    return writer.declare(
      rates.length > 1 ? { name: `${state.name}_${i + language.firstIndex}` } : state,
    );
  });
  // A lone state may be written x or x[1].
  if (!state.entries && rates.length === 1) state.entries = [writer.alias(states[0])];
  // Now that the states are counted, Python's x[-1] has a meaning.
  if (state.entries) state.isClosed = true;
  const starts =
    start && !isUnknown(start) && !start.fault && !start.filler ? entriesOf(start) : [];
  // A start that calls what we do not know, such as rand(), is left open.
  const isKnown = (name: string): unknown => builtinNamed(name) ?? tracer.bound(name);
  const isListed =
    starts.length === states.length &&
    starts.every(({ formula }) => (formula?.text.match(CALLED) ?? []).every(isKnown));
  return [
    ...rates.map((rate, i) =>
      equation(`${states[i]}'`, writer.formulaOf(rate ?? returned.filler, line)),
    ),
    ...(isListed
      ? starts.map((value, i) => {
          const formula =
            value.isProvisional || value.name === states[i] || !value.name
              ? writer.formulaOf(value, line)
              : writer.use(value, value.formula ?? line);
          return equation(`${states[i]}(0)`, formula);
        })
      : []),
  ];
}

/** Writes the rates of a function that no solver is given, but that names them, as in dxdt = y. */
function namedRates(tracer: Tracer, writer: Writer): void {
  for (const routine of namesSince(tracer.top).map((name) => tracer.valueOf(name))) {
    if (!routine.routine) continue;
    const { result } = tracer.call(routine, []);
    if (result.entries?.every((entry) => RATE_NAME.test(entry.name)))
      for (const entry of result.entries) writer.use(entry, routine.routine.line);
  }
}

/** Our statements for a program's right-hand side. Of the script around it, only what that needs is read. */
export function readProgram(source: Source, language: Language): Span[] {
  const [tracer, script] = [
    new Tracer(source, language),
    scriptOf(language.parse(source), source, language),
  ];
  const writer = new Writer(source, tracer);
  const ours = script.flatMap((statement) => (statement.kind === 'ours' ? statement.line : []));
  const problem =
    traceScript(script, tracer) ??
    (ours.some(({ text }) => /'.*=/.test(text)) ? undefined : likeliestProblem(tracer, source));
  if (!problem) namedRates(tracer, writer);
  const equations = problem ? equationsOf(problem, tracer, writer, source) : [];
  const typed = ours.map((line) => {
    const [left, right] = line.split(/=(?!=)/);
    return right && !problem ? left.join('=', writer.written(right, tracer.top)) : line;
  });

  // A number that the script has no other use for may be a start, or serve a fit's columns.
  const words = wordsIn(source.plain.text);
  const wanted = ours.flatMap(({ text }) => wordsIn(text));
  for (const name of namesSince(tracer.top)) {
    const value = tracer.valueOf(name);
    if (!value.formula || isVector(value) || writer.isWritten(value)) continue;
    const isLone =
      words.indexOf(name) === words.lastIndexOf(name) &&
      !Number.isNaN(parseNumber(value.formula.text));
    if ((isLone && value !== problem?.start) || wanted.includes(name))
      writer.use(value, value.formula);
  }
  if (equations.length + writer.definitions.length + ours.length === 0)
    throw source.error(0, 'No function here takes the time and the states, as a solver’s does.');
  const isStarted = (line: Span): boolean =>
    ours.some(({ text }) => text.replaceAll(' ', '').startsWith(line.text.split('=')[0]));
  return [
    ...writer.definitions.toSorted((a, b) => a.at - b.at),
    ...equations.filter((line) => !isStarted(line)),
    ...typed,
  ];
}
