import { type ReactElement, useCallback, useMemo } from 'react';
import { METHOD_TITLES } from '../../methods';
import { TableBody, TableHead } from '../kit/TableParts';
import { useAsync } from '../kit/use-async';
import { Plot } from '../plots/Plot';
import { Swatch } from '../plots/Swatch';
import { type KeyedRun, keyOf, resultsOf } from './history';
import { inksOf, type NamedResult, overlayFigures } from './overlay-figures';
import { distinctNames } from './run-names';
import { compareFacts, factsOf, type Run } from './run-settings';

function Differences({ runs }: { runs: (NamedResult & Run)[] }): ReactElement {
  const losses = runs.map(({ summary }) => METHOD_TITLES[summary.loss]);
  const rows = [
    ...(new Set(losses).size > 1 ? [['Loss', ...losses]] : []),
    ...compareFacts(factsOf(runs))
      .filter(({ differs }) => differs)
      .map(({ label, values }) => [label, ...values.map((value) => value || '–')]),
  ];
  const titles = inksOf(runs).map((ink, i) => (
    <>
      <Swatch ink={ink} /> {runs[i].name}
    </>
  ));
  if (rows.length === 0) return <p className="muted">These runs have the same settings.</p>;
  return (
    <div className="table-scroll" role="group" aria-label="Differences" tabIndex={0}>
      <table className="data-table history-differences">
        <caption>Settings that differ</caption>
        <TableHead titles={['Setting', ...titles]} />
        <TableBody rows={rows} />
      </table>
    </div>
  );
}

/** The curves of some past runs, laid over each other. */
export function Overlay({ runs }: { runs: KeyedRun[] }): ReactElement {
  const read = useCallback(() => resultsOf(runs.map(({ key }) => key)), [runs]);
  const { value: results } = useAsync('The runs could not be read', read);
  const named = useMemo(() => {
    const names = distinctNames(runs.map(({ name }) => name));
    const byKey = new Map(results?.map((result) => [keyOf(result), result]));
    return runs.flatMap((run, i) =>
      byKey.has(run.key) ? { ...run, name: names[i], result: byKey.get(run.key)! } : [],
    );
  }, [runs, results]);
  const figures = useMemo(() => named.length > 0 && overlayFigures(named), [named]);
  if (!figures) {
    return (
      <p className="modal-body history-empty muted">
        Tick some runs to lay their curves over each other.
      </p>
    );
  }
  return (
    <div className="modal-body history-overlay">
      <Plot id="overlay-error" figure={figures.error} />
      {named.length > 1 && <Differences runs={named} />}
      <Plot id="overlay-loss" figure={figures.loss} explained={named.map(({ name }) => name)} />
    </div>
  );
}
