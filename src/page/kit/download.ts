import { attempt } from './notices';

/** Without a byte-order mark, Excel misreads whatever in a CSV file is not ASCII. */
function contentOf(file: File): Blob {
  return file.name.endsWith('.csv') ? new Blob(['\ufeff', file], { type: 'text/csv' }) : file;
}

export function download(file: File): void {
  const href = URL.createObjectURL(contentOf(file));
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  // The browser may not have begun to read it yet.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Downloads the file that `make` gives, and reports a failure as `what`. */
export function save(what: string, make: () => Promise<File>): void {
  void attempt(what, async () => download(await make()));
}
