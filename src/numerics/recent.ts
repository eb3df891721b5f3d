/** A cache that drops the least recently used value. */
export class Recent<T> {
  private readonly values = new Map<string, T>();

  constructor(private readonly size: number) {}

  peek(key: string): T | undefined {
    return this.values.get(key);
  }

  get(key: string, make: () => T): T {
    const value = this.values.get(key) ?? make();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.size) this.values.delete([...this.values.keys()][0]);
    return value;
  }
}
