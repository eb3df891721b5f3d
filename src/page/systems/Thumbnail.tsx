import { type ReactElement, useCallback } from 'react';
import { dataKey } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { Recent } from '../../numerics/recent';
import type { Picture } from '../../problems/picture';
import { useAsync } from '../kit/use-async';
import { pictureFor } from '../state/prepare';

const SIDE = 100;
const MARGIN = 8;

const pictures = new Recent<Promise<Picture>>(32);

function usePicture(experiment: Experiment | undefined): Picture | undefined {
  const draw = useCallback(async () => {
    if (!experiment) return undefined;
    // Whatever stops a picture stops its experiment too, which reports it.
    return pictures.get(dataKey(experiment), () => pictureFor(experiment)).catch(() => undefined);
  }, [experiment]);
  const { value, isCurrent } = useAsync('The picture could not be drawn', draw);
  return isCurrent ? value : undefined;
}

function shapesOf(picture: Picture): ReactElement[] {
  const place = (part: number): string => (MARGIN + part * (SIDE - 2 * MARGIN)).toFixed(1);
  if ('lines' in picture)
    return picture.lines.map(({ x, y }, i) => (
      <polyline key={i} points={x.map((_, k) => `${place(x[k])},${place(1 - y[k])}`).join(' ')} />
    ));
  const cell = SIDE / picture.field.length;
  return picture.field.flatMap((row, j) =>
    row.map((value, i) => (
      <rect
        key={`${i} ${j}`}
        x={i * cell}
        y={SIDE - (j + 1) * cell}
        width={cell}
        height={cell}
        data-high={value > 0}
        opacity={Math.abs(value)}
      />
    )),
  );
}

/** A system's true motion at a glance, or `sign` where there is no system to solve. */
export function Thumbnail(props: { experiment?: Experiment; sign?: string }): ReactElement {
  const picture = usePicture(props.experiment);
  return (
    <svg className="thumbnail" viewBox={`0 0 ${SIDE} ${SIDE}`} aria-hidden="true">
      {picture && shapesOf(picture)}
      {props.sign && <path d={props.sign} />}
    </svg>
  );
}

export const SIGNS = {
  equations: 'M14 38l18 26m0-26L14 64M41 30l-3 12M54 45h30M54 57h30',
  data: 'M16 22h68v56H16zM16 40h68M16 59h68M40 22v56',
};
