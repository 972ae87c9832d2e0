import { isAllowed, isFree, type Puzzle } from '../../../shared/circuit/puzzle.ts';
import { isDeviceDef } from '../../../shared/extensions/device/device.ts';
import type { LoadedSources } from '../../../shared/extensions/load.ts';
import type { OpDef } from '../../../shared/hugr/extension.ts';

export interface PaletteGroup {
  readonly title: string;
  readonly items: readonly OpDef[];
  /** Whether it starts unfolded. */
  readonly open: boolean;
}

/** What the palette offers: the project's own definitions first, and with a query, matches by name before the rest. */
export function paletteGroups(
  { registry, extensions }: LoadedSources,
  devices: boolean,
  query: string,
  puzzle: Puzzle | undefined,
): PaletteGroup[] {
  const own = new Set(extensions.map(({ name }) => name));
  const wanted = query.trim().toLowerCase();
  const rank = (def: OpDef): number => {
    const name = def.name.toLowerCase();
    const tests = [
      name === wanted,
      name.startsWith(wanted),
      name.includes(wanted),
      `${titleOf(def)} ${def.description}`.toLowerCase().includes(wanted),
    ];
    return tests.indexOf(true);
  };
  const titleOf = (def: OpDef): string =>
    (!own.has(def.extension) && isDeviceDef(def) && def.device.category) || def.extension;
  // A puzzle has its switches and displays already, so the devices that solve it come first.
  const standing = (def: OpDef): number => (own.has(def.extension) ? 0 : puzzle && isFree(def) ? 2 : 1);

  const offered = registry
    .all()
    .flatMap((extension) => [...extension.operations.values()])
    .filter((def) => def.signature.kind !== 'per-node' || own.has(def.extension))
    .filter((def) => isDeviceDef(def) === devices && rank(def) >= 0)
    .filter((def) => !puzzle || isAllowed(puzzle, def))
    .sort((a, b) => rank(a) - rank(b) || standing(a) - standing(b));
  const groups = new Map<string, OpDef[]>();
  for (const def of offered) groups.set(titleOf(def), [...(groups.get(titleOf(def)) ?? []), def]);
  return [...groups].map(([title, items]) => ({ title, items, open: devices || own.has(title) }));
}
