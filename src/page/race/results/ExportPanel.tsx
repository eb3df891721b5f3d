import type { ReactElement } from 'react';
import { summarise } from '../../../experiment/result';
import { trainCommand } from '../../../sweeps/as-command';
import { runTable } from '../../figures/run-table';
import { Exporter } from '../../kit/Exporter';
import { usePlayground } from '../../state/store';

export function Panel(): ReactElement {
  const experiment = usePlayground((state) => state.experiment);
  const runs = usePlayground((state) => state.runs);
  return (
    <Exporter
      name={`${experiment.system}-results`}
      table={runTable(runs.flatMap(({ result }) => (result ? summarise(result) : [])))}
      command={trainCommand({ ...experiment, engine: 'auto' })}
    />
  );
}
