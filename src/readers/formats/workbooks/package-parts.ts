import type { Zip } from '../zip';
import { walkXml } from './xml';

export interface Relationship {
  id?: string;
  /** The last word of its type, which strict and transitional files share: "styles". */
  type?: string;
  path: string;
}

/** An Office file as ECMA-376 part 2 sees it: parts, whose names ignore case, that point to each other. */
export class Package {
  private readonly parts: Zip;

  constructor(zip: Zip) {
    this.parts = new Map([...zip].map(([name, unzip]) => [normalise(name), unzip]));
  }

  has(path: string): boolean {
    return this.parts.has(path);
  }

  read(path: string): Uint8Array | undefined {
    return this.parts.get(path)?.();
  }

  /** The relationships of a part, or with '' those of the package itself. */
  relationshipsOf(path: string): Relationship[] {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const found: Relationship[] = [];
    walkXml(this.read(`${folder}_rels/${path.slice(folder.length)}.rels`), {
      open(tag, attribute) {
        const target = attribute('Target');
        if (tag !== 'Relationship' || !target || attribute('TargetMode') === 'External') return;
        found.push({
          id: attribute('Id'),
          type: attribute('Type')?.split('/').at(-1),
          path: normalise(/^[/\\]/.test(target) ? target : folder + target),
        });
      },
    });
    return found;
  }
}

function normalise(path: string): string {
  const steps: string[] = [];
  for (const step of unescaped(path).toLowerCase().split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
