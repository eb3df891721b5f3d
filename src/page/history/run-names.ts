import { departures } from '../../experiment/compare';
import { entriesOf } from '../../experiment/settings/entries';
import { parseLink } from '../../experiment/links/link';
import type { Summary } from '../../experiment/result';
import { titleOf } from '../../kinds';
import { METHOD_TITLES } from '../../methods';

const MOST_CHANGES = 2;
const UNSAID = ['loss', 'data', 'equations'];

/** "Pendulum, GDSG, lambda 2": what a run is called until the user names it. */
export function usualName({ link, loss }: Summary): string {
  const { experiment } = parseLink(link);
  const changed = departures(experiment);
  const changes = entriesOf(experiment)
    .filter(([name]) => changed.includes(name) && !UNSAID.includes(name))
    .map((entry) => entry.join(' '));
  const subject = [titleOf(experiment.system), METHOD_TITLES[loss]];
  const said = [...subject, ...changes.slice(0, MOST_CHANGES)].join(', ');
  return changes.length > MOST_CHANGES ? `${said}, …` : said;
}

/** Numbers the names that occur more than once, so that a legend tells them apart. */
export function distinctNames(names: string[]): string[] {
  return names.map((name, i) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${i + 1})`,
  );
}
