import { METHOD_TITLES } from '../../methods';
import { compareFacts, type Fact, factsOf, type Run, subjectOf } from './run-settings';

const MOST_SAID = 2;
const LONGEST_FACT = 40;

function say({ name, value }: Fact): string {
  const text = `${name} ${value}`.trim();
  return text.length > LONGEST_FACT ? `${text.slice(0, LONGEST_FACT)}…` : text;
}

/** The names of runs of one subject. What tells them apart comes first. */
function namesAmong(runs: Run[]): string[] {
  const facts = factsOf(runs);
  const telling = compareFacts(facts).flatMap(({ id, differs }) => (differs ? id : []));
  const tells = ({ id }: Fact): boolean => telling.includes(id);
  return runs.map((run, i) => {
    const worthSaying = facts[i]
      .filter((fact) => fact.value && (fact.isNotable || (fact.isSource && tells(fact))))
      .sort((a, b) => Number(tells(b)) - Number(tells(a)));
    const said = worthSaying.slice(0, MOST_SAID).map(say);
    const more = worthSaying.length > MOST_SAID ? ['…'] : [];
    return [subjectOf(run), METHOD_TITLES[run.summary.loss], ...said, ...more].join(', ');
  });
}

/** Gives the runs that the user has not named a name such as "Van der Pol, GDSG, mu 3". */
export function withNames<R extends Run & { name: string }>(runs: R[]): R[] {
  const usual = new Map<R, string>();
  for (const subject of new Set(runs.map(subjectOf))) {
    const alike = runs.filter((run) => subjectOf(run) === subject);
    namesAmong(alike).forEach((name, i) => usual.set(alike[i], name));
  }
  return runs.map((run) => ({ ...run, name: run.name || usual.get(run)! }));
}

/** Numbers the names that occur more than once, so that a legend tells them apart. */
export function distinctNames(names: string[]): string[] {
  return names.map((name, i) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${i + 1})`,
  );
}
