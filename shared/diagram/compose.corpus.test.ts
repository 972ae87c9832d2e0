import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unwrap } from '../base/result.ts';
import { prepareFormats, readDocument } from '../formats/read.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { composeScene } from './compose.ts';
import { regionsToDepth } from './depth.ts';
import { Arranger } from './layout/arranger.ts';
import { elkInProcess } from './layout/in-process.ts';
import { planDiagram } from './plan.ts';
import { faultsOf } from './testing/scenes.ts';

const FOLDER = '../shared/corpus/hugr/guppy';
const arranger = new Arranger(elkInProcess());

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.hugr')))(
  '%s, fully expanded, is drawn soundly',
  async (name) => {
    await prepareFormats();
    const { document } = unwrap(
      readDocument(readFileSync(`${FOLDER}/${name}`), { name, builtins: standardRegistry() }),
    );
    const { hugr } = document.modules[0];
    const view = { module: 0, region: hugr.root, expanded: regionsToDepth(hugr, hugr.root, 'all'), raw: false };
    const scene = await composeScene(planDiagram(document, view), arranger);
    expect(scene.nodes.size).toBeGreaterThan(1);
    expect(faultsOf(scene)).toEqual([]);
  },
  600_000,
);
