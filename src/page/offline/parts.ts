/** The site in parts. The core is stored for every visitor, the others where they are wanted. */
export type Part = 'core' | 'gallery' | 'gpu' | 'rare';

/** What the page asks the service worker. */
export interface Order {
  part: Part;
  /** Whether to store the part, or only to count what is stored. */
  store: boolean;
}

/** The service worker's answers, of which the last has an outcome. */
export interface Tally {
  stored: number;
  total: number;
  outcome?: 'done' | 'failed';
}

/** The faces that nearly every equation needs. Any other is stored when it is first shown. */
const USUAL_FONTS = /KaTeX_(Main-Regular|Math-Italic|Size\d-Regular)-.*\.woff2$/;

export function partOf(path: string): Part {
  if (path.startsWith('gallery/')) return 'gallery';
  if (path.startsWith('assets/webgpu-engine-')) return 'gpu';
  if (/benchmark|tfjs|hdf5|netcdf|licen[cs]es/i.test(path.replace(/-[\w-]{8}\.\w+$/, '')))
    return 'rare';
  return path.includes('KaTeX_') && !USUAL_FONTS.test(path) ? 'rare' : 'core';
}
