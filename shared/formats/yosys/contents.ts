/** Opens a Yosys JSON netlist as a project of circuits. */

import { moduleOf } from '../../document/document.ts';
import type { Contents } from '../contents.ts';
import { draw } from './draw.ts';
import { isFields } from './netlist.ts';
import { translate } from './translate.ts';

/** Whether the text begins as `write_json` begins it, so that it is worth trying as a netlist first. */
export function looksLikeNetlist(text: string): boolean {
  return /^\s*\{\s*"(creator"|modules"\s*:\s*\{)/.test(text.slice(0, 256));
}

/** Absent unless the text is JSON whose "modules" is an object. No number in a netlist needs our exact parser. */
export function netlistContents(text: string): Contents | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isFields(json) || !isFields(json.modules) || json.portloom !== undefined) return undefined;
  const { top, notes } = translate(json.modules);
  for (const message of Array.isArray(json.warnings) ? json.warnings : []) {
    if (typeof message === 'string') notes.push({ severity: 'warning', code: 'yosys-warning', message });
  }
  return {
    origin: { kind: 'project' },
    isImported: true,
    notes,
    modules: ({ registry }, loader) => [moduleOf(draw(top, registry, loader))],
  };
}
