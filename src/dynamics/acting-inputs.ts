import { actingInputs, type InputTiming } from '../data/input-timing';
import { rowAt, rowsOf } from '../data/rows';
import type { ForecastRequest } from './forecast-request';

/** A past is cut to this many rows beyond those that are read, since a record may be long. */
const SPARE_ROWS = 400;

/** The same request, with the inputs that act at each of its times in the place of those that were logged. */
export function withActingInputs(
  request: ForecastRequest,
  timing: InputTiming,
  historyRows: number,
): ForecastRequest {
  const { past: whole, times } = request;
  if (!whole.inputs) return request;
  const now = whole.times[whole.times.length - 1];
  const past = rowsOf(
    whole,
    Math.max(0, rowAt(whole.times, now - timing.deadTime) - historyRows - SPARE_ROWS),
  );
  const future = request.logged ?? { times, inputs: request.inputs ?? new Float64Array(0) };
  const [width, ahead] = [
    past.inputs!.length / past.times.length,
    future.inputs.length > 0 ? future.times : [],
  ];
  // A schedule's own value at the start takes over from the past's.
  const kept = past.times.length - Number(ahead[0] === now);
  const log = {
    times: Float64Array.from([...past.times.subarray(0, kept), ...ahead]),
    inputs: Float64Array.from([...past.inputs!.subarray(0, kept * width), ...future.inputs]),
  };
  return {
    ...request,
    past: { ...past, inputs: actingInputs(log, past.times, timing) },
    inputs: actingInputs(log, times, timing),
  };
}
