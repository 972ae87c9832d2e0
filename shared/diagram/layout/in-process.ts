import type { ELK } from 'elkjs/lib/elk-api.js';
import type { LayoutEngine } from './elk.ts';

/** ELK on the caller's own thread. It is large, so it is loaded only when a region needs it. */
export function elkInProcess(): LayoutEngine {
  let loading: Promise<ELK> | undefined;
  return async (graph) => {
    loading ??= import('elkjs/lib/elk.bundled.js').then(({ default: Elk }) => new Elk({ algorithms: ['layered'] }));
    // ELK refuses some graphs that are invalid as HUGRs, such as one with two Input nodes in a row.
    return (await loading).layout(graph).catch(() => undefined);
  };
}
