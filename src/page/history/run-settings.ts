import { parseEquations } from '../../equations/parse-equations';
import { affects, departures } from '../../experiment/compare';
import { parseLink } from '../../experiment/links/link';
import { nameIn } from '../../experiment/settings/names';
import { keysThatApply, SETTINGS } from '../../experiment/settings/table';
import { titleOf } from '../../kinds';
import { formatValue } from '../../numerics/domain';
import { constantsOf } from '../../problems/constants';
import { digest } from '../../sweeps/plan';
import type { PastRun } from '../state/database';

export type Run = Pick<PastRun, 'summary' | 'dataFile'>;

/** A setting or a constant of a run, as people read it. */
export interface Fact {
  /** A constant's id has a prefix, so that it cannot clash with a setting's. */
  id: string;
  name: string;
  label: string;
  value: string;
  /** A typed constant, or a value that is not the preset's. */
  isNotable?: boolean;
  /** Whether the fact identifies the data or the equations. */
  isSource?: boolean;
}

/** A line of typed equations, and its form: the same without spaces and the constants' values. */
interface Line {
  text: string;
  form: string;
}

const SHOWN_APART = ['loss', 'equations', 'data'];

function linesOf(equations: string): Line[] {
  const { constants, reading } = parseEquations(equations);
  const masked = reading.definitions
    .filter(({ name }) => constants.some((constant) => constant.name === name))
    .map(({ span }) => span)
    .sort((a, b) => b.at - a.at)
    .reduce((text, { at, end }) => text.slice(0, at) + text.slice(end), equations)
    .split('\n');
  return equations
    .split('\n')
    .map((line, i) => ({ text: line.trim(), form: masked[i]?.replace(/\s/g, '') }))
    .filter(({ text }) => text !== '');
}

/** Typed equations go by their opening comment, or else by their first equation. */
function titleOfLines(lines: Line[]): string {
  const comment = /^#+\s*([^:]+)/.exec(lines[0].text)?.[1];
  return comment ?? (lines.find(({ text }) => /['′_/]/.test(text)) ?? lines[0]).text;
}

interface Description {
  title: string;
  facts: Fact[];
  lines: Line[];
  data: string;
}

function describe({ link, loss }: Run['summary']): Description {
  const { experiment } = parseLink(link);
  const isTyped = experiment.system === 'equations';
  const changed = departures(experiment);
  const constants = constantsOf(experiment).map(({ name, value }) => ({
    ...{ id: `const.${name}`, name, label: name, value: `${value}` },
    isNotable: isTyped || changed.includes(name),
  }));
  const settings = keysThatApply(experiment)
    .filter((key) => !SHOWN_APART.includes(key) && !SETTINGS[key].isRecord)
    .map((key) => ({ key, name: nameIn(experiment, key) }))
    .filter(({ name }) => affects(name, loss))
    .map(({ key, name }) => ({
      ...{ id: key, name, label: SETTINGS[key].label, value: formatValue(experiment[key]) },
      isNotable: changed.includes(name),
    }));
  const lines = isTyped ? linesOf(experiment.equations) : [];
  const title = isTyped ? titleOfLines(lines) : titleOf(experiment.system);
  return { title, facts: [...constants, ...settings], lines, data: experiment.data };
}

/** A cache: parsing a link may solve its equations, and every change to the list names all runs again. */
const descriptions = new Map<string, Description>();

function descriptionOf({ summary }: Run): Description {
  const key = `${summary.loss} ${summary.link}`;
  if (!descriptions.has(key)) descriptions.set(key, describe(summary));
  return descriptions.get(key)!;
}

/** What a run learned: its file, its typed equations or its system. */
export function subjectOf(run: Run): string {
  return run.dataFile ?? descriptionOf(run).title;
}

/** Each run's facts, led by what sets its equations or its data apart from the others'. */
export function factsOf(runs: Run[]): Fact[][] {
  const all = runs.map(descriptionOf);
  const typed = all.filter(({ lines }) => lines.length > 0);
  const isShared = ({ form }: Line): boolean =>
    typed.every(({ lines }) => lines.some((line) => line.form === form));
  const hasTwin = (run: Run, data: string): boolean =>
    runs.some((other, i) => other.dataFile === run.dataFile && ![data, ''].includes(all[i].data));
  return runs.map((run, i) => {
    const { facts, lines, data } = all[i];
    const own = lines.filter((line) => !isShared(line)).map(({ text }) => text);
    const fact = (name: string, label: string, value: string): Fact => ({
      id: label,
      name,
      label,
      value,
      isSource: true,
    });
    return [
      ...(data ? [fact('', 'File', run.dataFile ?? '')] : []),
      ...(data && hasTwin(run, data)
        ? [fact('data', 'Fingerprint', digest(data).slice(0, 6))]
        : []),
      ...(lines.length > 0 ? [fact('', 'Equations', own.join('; '))] : []),
      ...facts,
    ];
  });
}

/** A setting with its value in each run, if that has it. */
export interface Comparison {
  id: string;
  label: string;
  values: (string | undefined)[];
  differs: boolean;
}

export function compareFacts(facts: Fact[][]): Comparison[] {
  const labels = new Map(facts.flat().map(({ id, label }) => [id, label]));
  return [...labels].map(([id, label]) => {
    const values = facts.map((own) => own.find((fact) => fact.id === id)?.value);
    const differs = new Set(values.filter((value) => value !== undefined)).size > 1;
    return { id, label, values, differs };
  });
}
