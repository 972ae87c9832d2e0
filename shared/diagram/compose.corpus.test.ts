import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../base/result.ts';
import { prepareFormats, readDocument } from '../formats/read.ts';
import { isRegion } from '../hugr/ports.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { composeScene } from './compose.ts';
import { regionsToDepth } from './depth.ts';
import { Arranger } from './layout/arranger.ts';
import { elkInProcess } from './layout/in-process.ts';
import { planDiagram } from './plan.ts';
import { faultsOf } from './testing/scenes.ts';

const FOLDER = '../shared/corpus/hugr/guppy';
const PROGRAMS = readdirSync(FOLDER).filter((name) => name.endsWith('.hugr'));

describe.each([
  ['with ELK', new Arranger(elkInProcess())],
  ['without ELK', new Arranger(async () => undefined)],
])('%s', (_, arranger) => {
  test.each(PROGRAMS)(
    'all of %s is drawn with no overlap, each child inside its parent and each wire on its ports',
    async (name) => {
      await prepareFormats();
      const { document } = unwrap(
        readDocument(readFileSync(`${FOLDER}/${name}`), { name, builtins: standardRegistry() }),
      );
      expect(document.modules).not.toEqual([]);
      for (const [module, { hugr }] of document.modules.entries()) {
        const expanded = regionsToDepth(hugr, hugr.root, 'all');
        const plan = planDiagram(document, { module, region: hugr.root, expanded, raw: false });
        const scene = await composeScene(plan, arranger);
        const regions = [...hugr.graph.nodes()].filter((node) => node !== hugr.root && isRegion(hugr.op(node)));
        expect(regions.filter((node) => scene.nodes.get(node)?.box.form !== 'frame')).toEqual([]);
        expect(scene.nodes.size).toBe(plan.regions.flatMap(({ children }) => children).length);
        expect(scene.nodes.size).toBeGreaterThan(1);
        expect(scene.wires).toHaveLength(plan.connections.length);
        expect(faultsOf(scene)).toEqual([]);
      }
    },
    600_000,
  );
});
