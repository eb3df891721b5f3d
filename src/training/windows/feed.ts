import type { Inputs } from '../../engines/engine';
import { input, SCALAR, type Tensor } from '../../engines/ops';
import type { LagCode } from '../../networks/lag-code';
import type { LatentLayout } from '../../networks/latent/layout';
import type { Track } from '../../networks/latent/track';
import { HistoryWriter, HopWriter } from '../../networks/latent/writers';
import type { Random } from '../../numerics/random';
import { drawLag, widenedLags } from '../../data/regime';
import type { Detours, WindowEvidence, Targets } from './losses';
import type { WindowDesign, WindowTask } from './task';
import { lastActing, meanInput, type Window, WindowSource } from './windows';

/** Some windows start from a noisy row as it stands, so that the model finds its way from any nearby state. */
const BARE_EVERY = 4;
const SHORTCUTS_PER_WINDOW = 4;
/** An input that strays from a straight line by more than this many radii has a bend. */
const STRAIGHT = 1e-3;
/** The width of the states' domain, in radii. */
const WIDTH = 4;

class TargetWriter {
  readonly input: Targets;
  private readonly values: Float64Array;
  private readonly mask: Float64Array;

  constructor(
    private readonly layout: LatentLayout,
    slots: number,
  ) {
    const tensor = (): Tensor => input({ channels: layout.size, sites: 1, batch: slots });
    this.input = { values: tensor(), mask: tensor() };
    [this.values, this.mask] = [0, 1].map(() => new Float64Array(slots * layout.size));
  }

  set(slot: number, { values, known }: Track, row: number, counts: boolean): void {
    const { size, measured } = this.layout;
    for (let k = 0, from = row * measured, to = slot * size; k < measured; k++, from++, to++) {
      this.mask[to] = counts ? known[from] : 0;
      this.values[to] = this.mask[to] * values[from];
    }
  }

  writeTo(program: Inputs): void {
    program.write(this.input.values, this.values);
    program.write(this.input.mask, this.mask);
  }
}

class DetourWriter {
  readonly input: Detours;
  private readonly hops: HopWriter;
  private readonly slots: number;

  /** The detours leave from `count` evenly spread places among the first `reach` of each window. */
  constructor(
    code: LagCode,
    private readonly layout: LatentLayout,
    count: number,
    reach: number,
    batch: number,
  ) {
    this.slots = count * batch;
    this.hops = new HopWriter(code, layout.inputs, 5, this.slots);
    const [long, first, second, swappedFirst, swappedSecond] = this.hops.hops;
    const after = Array.from({ length: count }, (_, i) => Math.floor((i * reach) / count));
    this.input = { after, long, inOrder: [first, second], swapped: [swappedFirst, swappedSecond] };
  }

  /** The inputs follow the line through two rows, for `reach` times the lag between them. The first hop takes `part` of that. */
  set(
    slot: number,
    { times, inputs }: Track,
    from: number,
    to: number,
    reach: number,
    part: number,
  ): void {
    const cuts = [0, 1, 0, part, part, 1, 0, 1 - part, 1 - part, 1];
    for (let hop = 0; hop < 5; hop++)
      this.hops.setAlong(
        hop * this.slots + slot,
        times[to] - times[from],
        inputs,
        from,
        lastActing(this.layout, from, to),
        reach * cuts[2 * hop],
        reach * cuts[2 * hop + 1],
      );
  }

  writeTo(program: Inputs): void {
    this.hops.writeTo(program);
  }
}

/** The inputs of a loss on a batch of windows, and the memory that they are fed from. */
export class WindowFeed {
  readonly evidence: WindowEvidence;
  private readonly windows: Window[];
  private readonly history: HistoryWriter;
  private readonly hops: HopWriter;
  private readonly targets: TargetWriter;
  private readonly shortcuts: DetourWriter;
  private readonly shortcutTargets: TargetWriter;
  private readonly checks: DetourWriter;
  private readonly offsets: Float64Array;
  private readonly lawWeight = new Float64Array(1);

  constructor(
    private readonly design: WindowDesign,
    code: LagCode,
    typicalLag: number,
  ) {
    const { network, setup, windows } = design;
    const [{ rollout }, { batch }, { law }] = [windows, setup.training, setup];
    const { layout } = network;
    this.windows = Array.from(
      { length: batch },
      () => ({ rows: new Int32Array(rollout + 1) }) as Window,
    );
    this.history = new HistoryWriter(network, typicalLag, batch);
    this.hops = new HopWriter(code, layout.inputs, rollout, batch);
    this.targets = new TargetWriter(layout, (rollout + 1) * batch);
    this.shortcuts = new DetourWriter(code, layout, SHORTCUTS_PER_WINDOW, rollout - 1, batch);
    this.shortcutTargets = new TargetWriter(layout, SHORTCUTS_PER_WINDOW * batch);
    this.checks = new DetourWriter(code, layout, law.q, rollout, batch);
    this.offsets = new Float64Array(law.q * batch * layout.size);
    this.evidence = {
      history: this.history.input,
      hops: this.hops.hops,
      targets: this.targets.input,
      shortcuts: { ...this.shortcuts.input, targets: this.shortcutTargets.input },
      checks: {
        ...this.checks.input,
        offsets: input({ channels: layout.size, sites: 1, batch: law.q * batch }),
      },
      lawWeight: input(SCALAR),
    };
  }

  drawWindows(source: WindowSource, random: Random, length: number): void {
    const { hops, windows } = this;
    const { layout } = this.design.network;
    const { inputs, history } = layout;
    for (const [i, window] of windows.entries()) {
      source.draw(random, length, window);
      const { track, rows } = window;
      this.history.set(i, track, rows[0], i % BARE_EVERY === BARE_EVERY - 1 || rows[0] < history);
      this.targets.set(i, track, rows[0], true);
      for (let hop = 0, slot = i; hop + 1 < rows.length; hop++, slot += windows.length) {
        const from = rows[hop];
        const to = rows[hop + 1];
        hops.setAlong(
          slot,
          track.times[to] - track.times[from],
          track.inputs,
          from,
          lastActing(layout, from, to),
        );
        for (let k = 0; k < inputs && to > from + 1; k++)
          hops.means[slot * inputs + k] = meanInput(track, inputs, k, from, to);
        this.targets.set(slot + windows.length, track, to, to > from);
      }
    }
    if (this.design.loss.reads === 'shortcuts') this.findShortcuts();
  }

  drawChecks(
    { coding: { seen, lagCode }, shortHop }: WindowTask,
    random: Random,
    lawWeight: number,
  ): void {
    const { source, spread } = this.design.setup.law.origin;
    const [, longest] = widenedLags(seen.lags, shortHop ?? seen.typicalLag);
    this.eachDetour(this.checks, (slot, { track, rows }, hop) => {
      const from = Math.min(rows[hop], track.times.length - 2);
      const to = Math.max(rows[hop + 1], from + 1);
      const lag = drawLag([seen.lags[0], longest], lagCode.logarithmic, random);
      this.checks.set(
        slot,
        track,
        from,
        to,
        lag / (track.times[to] - track.times[from]),
        random.next(),
      );
    });
    const width = WIDTH * (source === 'data' ? spread : 1);
    for (let i = 0; i < this.offsets.length; i++) this.offsets[i] = width * (random.next() - 0.5);
    this.lawWeight[0] = lawWeight;
  }

  writeTo(program: Inputs, reads = this.design.loss.reads): void {
    for (const writer of [this.history, this.hops, this.targets]) writer.writeTo(program);
    if (reads === 'shortcuts')
      for (const writer of [this.shortcuts, this.shortcutTargets]) writer.writeTo(program);
    if (reads !== 'checks') return;
    this.checks.writeTo(program);
    program.write(this.evidence.checks.offsets, this.offsets);
    program.write(this.evidence.lawWeight, this.lawWeight);
  }

  /** Across a bend in an input, merged and swapped hops meet different inputs, so they are masked there. */
  private findShortcuts(): void {
    const { layout } = this.design.network;
    const width = layout.inputs;
    this.eachDetour(this.shortcuts, (slot, { track, rows }, hop) => {
      const [from, middle, to = middle] = rows.subarray(hop, hop + 3);
      const { times, inputs } = track;
      const part = (times[middle] - times[from]) / (times[to] - times[from]) || 0;
      let counts = to > middle;
      for (let k = 0; k < width && counts; k++) {
        const [start, end] = [
          inputs[from * width + k],
          inputs[lastActing(layout, from, to) * width + k],
        ];
        const offLine = Math.abs(inputs[middle * width + k] - start - part * (end - start));
        counts =
          offLine + Math.abs(meanInput(track, width, k, from, to) - (start + end) / 2) < STRAIGHT;
      }
      this.shortcuts.set(slot, track, from, to, 1, part);
      this.shortcutTargets.set(slot, track, to, counts);
    });
  }

  private eachDetour(
    { input: { after } }: DetourWriter,
    visit: (slot: number, window: Window, hop: number) => void,
  ): void {
    let slot = 0;
    for (const hop of after) for (const window of this.windows) visit(slot++, window, hop);
  }
}
