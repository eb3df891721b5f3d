import { currentVersion, migrate } from '../../experiment/migrations';

interface Remembered<T> {
  read(): Partial<T>;
  write(value: T): void;
}

/** A small record in this browser. Where storage is closed, it lasts until the page does. */
export function remembered<T extends object>(name: string): Remembered<T> {
  const key = `osg-playground-${name}`;
  let latest: T | undefined;
  return {
    read() {
      try {
        const { version, ...stored } = JSON.parse(localStorage.getItem(key) ?? '{}');
        return latest ?? (migrate('browser storage', version, stored) as Partial<T>);
      } catch {
        return latest ?? {};
      }
    },
    write(value) {
      latest = value;
      try {
        const version = currentVersion('browser storage');
        localStorage.setItem(key, JSON.stringify({ version, ...value }));
      } catch {
        // Storage is blocked or full, so the value lasts only until the page closes.
      }
    },
  };
}
