/** ELK off the page's thread. The worker starts when it is first needed, and again after it has died or been stopped. */

import ELK, { type ElkNode } from 'elkjs/lib/elk-api.js';
import { toElk } from '../../shared/diagram/layout/elk.ts';

interface Running {
  readonly elk: InstanceType<typeof ELK>;
  readonly worker: Worker;
  /** Tells each question still open that no answer will come. */
  readonly waiting: Set<(why: Ended) => void>;
}

type Ended = 'died' | 'stopped';

class LayoutWorker {
  private running: Running | undefined;

  /** Gives nothing when ELK refuses the graph, is stopped, or dies on it twice. */
  async layOut(graph: ElkNode): Promise<ElkNode | undefined> {
    let answer = await this.ask(graph);
    if (answer === 'died') answer = await this.ask(graph);
    return typeof answer === 'string' ? undefined : answer;
  }

  /** ELK takes most of a second to load and to lay out its first graph, however small that is. */
  warmUp(): void {
    if (this.running) return;
    const boxes = [0, 1, 2, 3].map(() => ({ width: 40, height: 40 }));
    const edges = [
      [0, 1],
      [0, 2],
      [1, 3],
      [2, 3],
      [0, 3],
    ].map(([from, to]) => ({ from: { box: from, x: 40, y: 20 }, to: { box: to, x: 0, y: 20 } }));
    const graph = toElk({ flow: 'right', boxes, edges });
    if (graph) void this.ask(graph);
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

export const layoutWorker = new LayoutWorker();
