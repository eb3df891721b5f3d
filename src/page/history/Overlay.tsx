import { type ReactElement, useCallback, useMemo } from 'react';
import { labelOf } from '../../sweeps/variables';
import { TableBody, TableHead } from '../kit/TableParts';
import { useAsync } from '../kit/use-async';
import { Plot } from '../plots/Plot';
import { Swatch } from '../plots/Swatch';
import { type KeyedRun, keyOf, resultsOf } from './history';
import { differingSettings, inksOf, type NamedResult, overlayFigures } from './overlay-figures';
import { distinctNames, usualName } from './run-names';

function Differences({ runs }: { runs: NamedResult[] }): ReactElement {
  const rows = differingSettings(runs.map(({ result }) => result)).map(([name, values]) => [
    name === 'loss' ? 'Loss' : labelOf(name),
    ...values.map((value) => value ?? '–'),
  ]);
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
    const names = distinctNames(runs.map(({ name, summary }) => name || usualName(summary)));
    const byKey = new Map(results?.map((result) => [keyOf(result), result]));
    return runs.flatMap(({ key }, i) =>
      byKey.has(key) ? { name: names[i], result: byKey.get(key)! } : [],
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
