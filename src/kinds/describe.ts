import { statesNumbered } from '../training/setup';

export function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The states that a setting such as `drifting` numbers, by their names. */
export function listed(list: string, names: string[]): string {
  return statesNumbered(list)
    .map((state) => `"${names[state]}"`)
    .join(' and ');
}
