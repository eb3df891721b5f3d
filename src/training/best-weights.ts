import type { Evaluator, Numbers } from '../engines/engine';
import { countWeights } from '../engines/graph';
import type { Parameter } from '../engines/ops';

/** Checkpoints hold these keys. */
export interface Validated {
  best?: { loss: number; weights: Numbers };
  /** The loss at the latest validation. */
  validationLoss?: number;
}

/** How many numbers may be on their way back from the device. Each read counts as `OVERHEAD` more. */
const MOST_UNREAD = 2 ** 24;
const OVERHEAD = 2048;

/** The weights that have done best in validation. Training goes on while the device answers. */
export class BestWeights {
  /** The outcome of all the offers so far. */
  validated: Promise<Validated> = Promise.resolve({});
  private unread = 0;
  private readonly size: number;

  constructor(
    private readonly session: Evaluator,
    parameters: readonly Parameter[],
  ) {
    this.size = countWeights(parameters) + OVERHEAD;
  }

  /** Offers the session's present weights, whose loss this is. */
  async offer(loss: Promise<number>): Promise<void> {
    this.unread += this.size;
    this.validated = Promise.all([this.validated, loss, this.session.weights()]).then(
      ([{ best }, loss, weights]) => {
        this.unread -= this.size;
        const isBest = loss < (best?.loss ?? Infinity);
        return { best: isBest ? { loss, weights } : best, validationLoss: loss };
      },
    );
    // A failure is not unhandled: it reaches whoever next awaits `validated`.
    this.validated.catch(() => {});
    if (this.unread > MOST_UNREAD) await this.validated;
  }

  /** The best weights, or else the latest. */
  async weights(): Promise<Numbers> {
    const [{ best }, latest] = await Promise.all([this.validated, this.session.weights()]);
    return best?.weights ?? latest;
  }

  restore({ best, validationLoss }: Validated): void {
    this.validated = Promise.resolve({ best, validationLoss });
  }
}
