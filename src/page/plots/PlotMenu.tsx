import type { ReactElement } from 'react';
import { save } from '../kit/download';
import { Icon } from '../kit/Icon';
import { Menu } from '../kit/Menu';
import type { Figure } from './figure';
import type { PlotFormat } from './plot-file';
import { lazyRenderer } from './renderer';

const FORMATS: PlotFormat[] = ['svg', 'png', 'csv'];

export function PlotMenu({ name, figure }: { name: string; figure: Figure }): ReactElement {
  const saveAs = (format: PlotFormat): void =>
    save('The plot could not be saved', async () =>
      (await lazyRenderer.load()).plotFile(figure, name, format),
    );
  const items = FORMATS.map((format) => [`Download ${format.toUpperCase()}`, () => saveAs(format)]);
  return (
    <Menu
      label="Download this plot"
      className="quiet plot-menu"
      face={<Icon name="download" />}
      items={Object.fromEntries(items)}
    />
  );
}
