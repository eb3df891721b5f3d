/* What the page needs before its controls work goes into two files, which pack better than twenty. */

interface Graph {
  getModuleInfo(id: string): { importers: string[] } | null;
}

/** Workers share the other file, and have no DOM. */
const NEEDS_DOM = /src\/page\/|node_modules\/(react|scheduler)|\.html|modulepreload/;

/** Whether static imports lead to the module from the page, or from the worker that checks its settings. */
function isNeededFirst(id: string, graph: Graph): boolean {
  const reached = new Set([id]);
  for (const each of reached) {
    if (each.endsWith('index.html') || (each !== id && each.endsWith('data.worker.ts')))
      return true;
    for (const importer of graph.getModuleInfo(each)?.importers ?? []) reached.add(importer);
  }
  return false;
}

export const FIRST_DOWNLOAD = [
  {
    name: (id: string, graph: Graph) =>
      !NEEDS_DOM.test(id) && isNeededFirst(id, graph) ? 'core' : null,
  },
  {
    name: (id: string, graph: Graph) => (isNeededFirst(id, graph) ? 'page' : null),
  },
];
