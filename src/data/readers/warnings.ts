const MAX_PLACES = 10;
const MAX_MESSAGES = 30;

interface Group {
  unit: string;
  places: number[];
  count: number;
}

/** Collects warnings, one for each message however many lines it concerns. */
export class Warnings {
  private readonly groups: Map<string, Map<string, Group>>;
  private readonly prefix: string;

  constructor(prefix = '', groups = new Map<string, Map<string, Group>>()) {
    this.prefix = prefix;
    this.groups = groups;
  }

  /** A view that adds to the same collection, naming a file first. */
  about(file: string): Warnings {
    return new Warnings(`${file}: `, this.groups);
  }

  add(message: string, place?: number, unit = 'line'): void {
    const messages = this.groups.get(this.prefix) ?? new Map<string, Group>();
    const group = messages.get(message) ?? { unit, places: [], count: 0 };
    this.groups.set(this.prefix, messages.set(message, group));
    if (place === undefined || place === group.places.at(-1)) return;
    if (group.count++ < MAX_PLACES) group.places.push(place);
  }

  list(): string[] {
    const all = [...this.groups].flatMap(([prefix, messages]) =>
      Array.from(messages, ([message, group]) => prefix + describe(message, group)),
    );
    if (all.length <= MAX_MESSAGES) return all;
    return [...all.slice(0, MAX_MESSAGES), `And ${all.length - MAX_MESSAGES} more warnings.`];
  }
}

function describe(message: string, { unit, places, count }: Group): string {
  if (count === 0) return message;
  const more = count > places.length ? ` and ${count - places.length} more` : '';
  const where = places.toSorted((a, b) => a - b).map((place) => `${unit} ${place}`);
  return `At ${where.join(', ')}${more}: ${message}`;
}
