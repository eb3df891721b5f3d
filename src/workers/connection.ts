import { type Remote, wrap } from 'comlink';

/** The work was called off, which is nobody's fault and needs no message. */
export class Cancelled extends Error {
  override name = 'Cancelled';
}

/** A worker that starts when first called, and whose calls fail, not hang, once it is gone. */
export class Connection<Api> {
  private live?: { worker: Worker; api: Remote<Api> };
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly spawn: () => Worker) {}

  call<T>(ask: (api: Remote<Api>) => Promise<T>): Promise<T> {
    const { api } = (this.live ??= this.open());
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void ask(api)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** One call, after which the worker and its memory are freed. */
  once<T>(ask: (api: Remote<Api>) => Promise<T>): Promise<T> {
    const answer = this.call(ask);
    const { live } = this;
    // If the call is cancelled, the next one may have started its own worker by now.
    return answer.finally(() => this.live === live && this.close());
  }

  /** A later call starts a new worker. */
  close(reason: Error = new Cancelled()): void {
    this.live?.worker.terminate();
    this.live = undefined;
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }

  private open(): { worker: Worker; api: Remote<Api> } {
    const worker = this.spawn();
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (this.live?.worker !== worker) return;
      this.close(
        new Error(
          `a background worker ${event.message ? `crashed (${event.message})` : 'could not be loaded'}`,
        ),
      );
    });
    return { worker, api: wrap<Api>(worker) };
  }
}
