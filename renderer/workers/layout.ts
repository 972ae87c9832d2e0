/** ELK off the page's thread. The worker starts when it is first needed, and again after it has died or been stopped. */

import ELK, { type ElkNode } from 'elkjs/lib/elk-api.js';

interface Running {
  readonly elk: InstanceType<typeof ELK>;
  readonly worker: Worker;
  /** Tells each question still open that no answer will come. */
  readonly waiting: Set<(why: Ended) => void>;
}

type Ended = 'died' | 'stopped';

export class LayoutWorker {
  private running: Running | undefined;

  /** Gives nothing when ELK refuses the graph, is stopped, or dies on it twice. */
  async layOut(graph: ElkNode): Promise<ElkNode | undefined> {
    let answer = await this.ask(graph);
    if (answer === 'died') answer = await this.ask(graph);
    return typeof answer === 'string' ? undefined : answer;
  }

  stop(): void {
    this.end(this.running, 'stopped');
  }

  private ask(graph: ElkNode): Promise<ElkNode | Ended | 'refused'> {
    this.running ??= this.start();
    const { elk, waiting } = this.running;
    return new Promise((resolve) => {
      waiting.add(resolve);
      elk
        .layout(graph)
        .then(resolve, () => resolve('refused'))
        .finally(() => waiting.delete(resolve));
    });
  }

  private start(): Running {
    const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
    const running: Running = {
      elk: new ELK({ workerFactory: () => worker, algorithms: ['layered'] }),
      worker,
      waiting: new Set(),
    };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.end(running, 'died');
    });
    return running;
  }

  private end(running: Running | undefined, why: Ended): void {
    if (!running) return;
    if (this.running === running) this.running = undefined;
    running.worker.terminate();
    for (const tell of running.waiting) tell(why);
  }
}
