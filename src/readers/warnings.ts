import { type Message, message, withFlags } from '../numerics/message';

const MAX_PLACES = 10;
const MAX_MESSAGES = 30;

interface Group {
  warning: Message;
  unit: string;
  places: number[];
  count: number;
}

/** Collects warnings, one for each message however many lines it concerns. */
export class Warnings {
  constructor(
    private readonly prefix = '',
    private readonly groups = new Map<string, Map<string, Group>>(),
  ) {}

  /** A view that adds to the same collection, naming a file first. */
  about(file: string): Warnings {
    return new Warnings(`${file}: `, this.groups);
  }

  add(warning: Message, place?: number, unit = 'line'): void {
    const key = withFlags(warning);
    const messages = this.groups.get(this.prefix) ?? new Map<string, Group>();
    const group = messages.get(key) ?? { warning, unit, places: [], count: 0 };
    this.groups.set(this.prefix, messages.set(key, group));
    if (place === undefined || place === group.places.at(-1)) return;
    if (group.count++ < MAX_PLACES) group.places.push(place);
  }

  /** Takes back what was said of one place, which has since found a use. */
  withdraw(place: number): void {
    const messages = this.groups.get(this.prefix);
    for (const [key, group] of messages ?? []) {
      if (!group.places.includes(place)) continue;
      group.places = group.places.filter((other) => other !== place);
      if (--group.count === 0) messages!.delete(key);
    }
  }

  list(): Message[] {
    const all = [...this.groups].flatMap(([prefix, messages]) =>
      Array.from(messages.values(), (group) => message`${prefix}${describe(group)}`),
    );
    if (all.length <= MAX_MESSAGES) return all;
    return [...all.slice(0, MAX_MESSAGES), `And ${all.length - MAX_MESSAGES} more warnings.`];
  }
}

function describe({ warning, unit, places, count }: Group): Message {
  if (count === 0) return warning;
  const more = count > places.length ? ` and ${count - places.length} more` : '';
  const where = places.toSorted((a, b) => a - b).map((place) => `${unit} ${place}`);
  return message`At ${where.join(', ')}${more}: ${warning}`;
}
