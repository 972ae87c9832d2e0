/** The second half of an upgrade, which needs the graphs as they were read and today's definitions. */

import { Document } from '../../document/document.ts';
import { readExtensions } from '../json/extensions.ts';
import { moveOrderEdges } from './order-edges.ts';
import { refitOperations } from './signatures.ts';
import { defineEarlyTket } from './tket.ts';
import type { Upgrades } from './upgrades.ts';

/** Changes the graphs in place, so only the document that is given back may be used. */
export function upgradeDocument(document: Document, upgrades: Upgrades): Document {
  const { modules, embedded, sources, tests, origin, builtins, registry } = document;
  const graphs = modules.map(({ hugr }) => hugr);
  for (const hugr of graphs) {
    moveOrderEdges(hugr, upgrades);
    refitOperations(hugr, registry, upgrades);
  }
  const added = readExtensions(defineEarlyTket(graphs, registry, upgrades), registry);
  return new Document({ modules, embedded: [...embedded, ...added], sources, tests, origin }, builtins);
}
