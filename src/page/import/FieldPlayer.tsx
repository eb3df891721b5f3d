import { type ReactElement, useMemo, useState } from 'react';
import { nameMoment } from '../../data/calendar';
import type { MeasuredFields } from '../../data/measured-fields';
import type { Range } from '../../numerics/statistics';
import { Player } from '../kit/Player';
import { Select } from '../kit/Select';
import { useMedia } from '../kit/use-media';
import { Plot } from '../plots/Plot';
import { fieldFigure, filmOf } from './field-figure';

interface Props {
  fields: MeasuredFields;
  ranges: Range[];
}

/** Plays a field as it was read, which shows at a glance whether its axes were understood. */
export function FieldPlayer({ fields, ranges }: Props): ReactElement {
  const [channel, setChannel] = useState(0);
  const [frame, setFrame] = useState(0);
  const isStill = useMedia('(prefers-reduced-motion: reduce)');
  const film = useMemo(() => filmOf(fields, channel, ranges[channel]), [fields, channel, ranges]);
  return (
    <>
      <Plot id="preview" figure={useMemo(() => fieldFigure(film, frame), [film, frame])} />
      <Player
        times={film.times}
        frame={frame}
        label={nameMoment(film.times[frame], film)}
        onFrame={setFrame}
        startsPlaying={!isStill}
      >
        {ranges.length > 1 && (
          <Select
            aria-label="Channel on show"
            value={channel}
            options={[...fields.stateNames.entries()]}
            onChoose={setChannel}
          />
        )}
      </Player>
      <p className="muted">{film.note}</p>
    </>
  );
}
