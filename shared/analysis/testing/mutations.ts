/** Small random changes to a HUGR package in JSON. Most keep it readable, so that the validator is what judges. */

import fc from 'fast-check';

export type Below = (limit: number) => number;

/** The same numbers for the same seed. */
export function seeded(seed: number): Below {
  const numbers = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 })[0];
  return (limit) => numbers.next().value % Math.max(1, limit);
}

type Tree = Record<string, unknown>;
type End = [node: number, offset: number | null];

export interface Package {
  modules: { nodes: Tree[]; edges: [End, End][]; entrypoint?: number; metadata?: unknown[] }[];
  extensions: Tree[];
}

interface Slot {
  readonly holder: Tree;
  readonly key: string;
  /** Slots of one sort can take one another's contents. */
  readonly sort: string;
}

const TYPE = (b: string) => ({ tp: 'Type', b });
const opaque = (extension: string, id: string, bound: string, ...args: unknown[]) => ({
  t: 'Opaque',
  extension,
  id,
  args,
  bound,
});
const QUBIT = { tya: 'Type', ty: { t: 'Q' } };
const int = (n: number) => opaque('arithmetic.int.types', 'int', 'C', { tya: 'BoundedNat', n });
const intValue = (width: number, value: number) => ({
  v: 'Extension',
  typ: int(width),
  value: { c: 'ConstInt', v: { log_width: width, value } },
});
const custom = (c: string, v: unknown, typ: unknown = { t: 'I' }) => ({ v: 'Extension', typ, value: { c, v } });

/** What the corpus has too little of. */
const RARITIES = {
  types: [
    { t: 'V', i: 0, b: 'C' },
    { t: 'V', i: 0, b: 'A' },
    { t: 'R', i: 0, b: 'A' },
    { t: 'Sum', s: 'Unit', size: 0 },
    { t: 'Sum', s: 'General', rows: [[], []] },
    { t: 'G', input: [{ t: 'R', i: 0, b: 'C' }], output: [{ t: 'Q' }] },
    int(7),
    opaque('collections.list', 'List', 'A', QUBIT),
    opaque('collections.list', 'List', 'C', QUBIT),
    opaque('collections.list', 'List', 'A', { tya: 'Type', ty: { t: 'I' } }),
    opaque('ptr', 'ptr', 'C', QUBIT),
    opaque('prelude', 'usize', 'A'),
    opaque('prelude', 'text', 'C'),
    opaque('absent', 'thing', 'C'),
  ],
  args: [
    { tya: 'String', arg: 'x' },
    { tya: 'Float', value: 0.5 },
    { tya: 'Tuple', elems: [QUBIT] },
    { tya: 'ListConcat', lists: [{ tya: 'List', elems: [QUBIT] }] },
    { tya: 'Variable', idx: 0, cached_decl: { tp: 'BoundedNat', bound: 7 } },
    { tya: 'Variable', idx: 0, cached_decl: { tp: 'List', param: TYPE('A') } },
  ],
  params: [TYPE('A'), TYPE('C'), { tp: 'BoundedNat', bound: 7 }, { tp: 'List', param: TYPE('A') }, { tp: 'String' }],
  values: [
    intValue(3, 256),
    intValue(7, 1),
    custom('ConstUsize', 3),
    custom('ConstString', 'x'),
    custom('ConstError', { signal: 1, message: 'x' }),
    custom('ConstExternalSymbol', { symbol: 'x', typ: { t: 'I' }, constant: true }),
    custom('ListValue', [[intValue(3, 1)], int(3)]),
    custom('ArrayValue', { values: [intValue(3, 1)], typ: int(3) }),
    custom('BArrayValue', { values: [intValue(3, 1)], typ: int(3) }),
    custom('StaticArrayValue', { name: 'x', value: { values: [intValue(3, 1)], typ: int(3) } }),
    custom('Unheard', {}),
    { v: 'Tuple', vs: [intValue(3, 1)] },
    { v: 'Sum', tag: 1, vs: [intValue(3, 1)], typ: { s: 'General', rows: [[], [int(3)]] } },
  ],
};

/** Changes the package in place, and says how. */
export function mutate(pack: Package, below: Below): string {
  const pick = <T>(items: readonly T[]): T => items[below(items.length)];
  const [module] = pack.modules;
  const { nodes, edges } = module;
  const anyNode = (): number => below(nodes.length);
  const sibling = (node: number): number =>
    pick([...nodes.keys()].filter((at) => nodes[at].parent === nodes[node].parent));
  const donors = slotsIn([nodes, RARITIES]);
  const donation = (sort: string): unknown => {
    const rare = below(3) === 0 ? slotsIn(RARITIES).filter((slot) => slot.sort === sort) : [];
    const slot = pick(rare.length > 0 ? rare : donors.filter((donor) => donor.sort === sort));
    return slot && copy(slot.holder[slot.key]);
  };
  const alter = (tree: unknown): string => {
    const slot = pick(slotsIn(tree));
    if (!slot) return 'nothing';
    const { holder, key, sort } = slot;
    const old = holder[key];
    if (typeof old === 'number') holder[key] = Math.max(0, old + pick([-1, 1, 2]));
    else if (old === 'A' || old === 'C') holder[key] = old === 'A' ? 'C' : 'A';
    else if (/version$/.test(key)) holder[key] = `0.${below(4)}.${below(4)}`;
    else if (Array.isArray(old) && old.length > 0)
      old.splice(below(old.length), below(2), ...(below(2) ? [copy(pick(old))] : []));
    else holder[key] = donation(sort) ?? old;
    return `${key}: ${brief(old)} to ${brief(holder[key])}`;
  };
  const add = (node: Tree, altered: boolean): string => {
    if (altered) alter(node);
    nodes.push(node);
    module.metadata?.push(null);
    return brief(node);
  };
  const rewire = (side: 0 | 1, to: (edge: [End, End]) => End): string => {
    const edge = pick(edges);
    const before = brief(edge);
    edge[side] = copy(to(edge));
    return `${before} to ${brief(edge)}`;
  };
  const changes: Record<string, () => string> = {
    'edge removed': () => brief(edges.splice(below(edges.length), 1)),
    'edge added': () => brief(edges[edges.push(copy([pick(edges)[0], pick(edges)[1]])) - 1]),
    'edge doubled': () => brief(edges[edges.push(copy(pick(edges))) - 1]),
    'order added': () => {
      const node = anyNode();
      return brief(
        edges[
          edges.push([
            [node, null],
            [below(4) ? sibling(node) : anyNode(), null],
          ]) - 1
        ],
      );
    },
    'source moved': () => rewire(0, () => pick(edges)[0]),
    'source moved to its twin': () =>
      rewire(0, ([[node, offset]]) => {
        const shape = ({ parent: _, ...op }: Tree): string => JSON.stringify(op);
        return [pick([...nodes.keys()].filter((at) => shape(nodes[at]) === shape(nodes[node]))), offset];
      }),
    'target moved': () => rewire(1, ([, [node]]) => [sibling(node), below(3)]),
    'node moved': () => {
      const node = 1 + below(nodes.length - 1);
      nodes[node].parent = below(4) ? nodes[below(node)].parent : below(node);
      return `${node} into ${nodes[node].parent}`;
    },
    'operation replaced': () => {
      const node = anyNode();
      nodes[node] = { ...copy(pick(nodes)), parent: nodes[node].parent };
      return `${node} by ${brief(nodes[node])}`;
    },
    'node copied': () => add({ ...copy(pick(nodes)), ...(below(2) && { parent: pick(nodes).parent }) }, below(2) === 0),
    'node altered': () => {
      const node = anyNode();
      return `${node} ${nodes[node].op} ${alter(nodes[node])}`;
    },
    'type replaced everywhere': () => {
      const [old, made] = [JSON.stringify(donation('type')), JSON.stringify(donation('type'))];
      for (const { holder, key } of slotsIn(nodes))
        if (JSON.stringify(holder[key]) === old) holder[key] = JSON.parse(made);
      return `${old} by ${made}`;
    },
    'declaration added': () => {
      const signature = { params: [donation('kind')], body: { input: [donation('type')], output: [] } };
      return add({ parent: 0, op: 'FuncDecl', name: 'added', visibility: 'Public', signature }, below(2) === 0);
    },
    'constant added': () => add({ parent: 0, op: 'Const', v: donation('value') }, below(3) > 0),
    'alias added': () =>
      add({ parent: below(2) && anyNode(), op: 'AliasDefn', name: 'a', definition: donation('type') }, false),
    'entrypoint moved': () => {
      module.entrypoint = anyNode();
      return `${module.entrypoint}`;
    },
    'extension removed': () => brief(pack.extensions.splice(below(pack.extensions.length), 1)[0]?.name),
    'extension altered': () => alter(pick(pack.extensions)),
    'extension doubled': () => {
      const twin = copy(pick(pack.extensions) ?? null);
      if (twin)
        pack.extensions.splice(below(2) * pack.extensions.length, 0, {
          ...twin,
          operations: {},
          version: below(2) ? twin.version : `0.${below(4)}.${below(3)}`,
        });
      return brief(twin?.name);
    },
  };
  const name = below(4) === 0 ? 'node altered' : pick(Object.keys(changes));
  return `${name}: ${changes[name]()}`;
}

function slotsIn(tree: unknown, slots: Slot[] = []): Slot[] {
  if (typeof tree !== 'object' || tree === null) return slots;
  const holder = tree as Tree;
  for (const [key, item] of Object.entries(holder)) {
    // Tags decide what fields there must be, and no rule reads a description.
    if (['parent', 'op', 't', 'tya', 'tp', 's', 'description', 'misc', 'lower_funcs'].includes(key)) continue;
    slots.push({ holder, key, sort: sortOf(key, item) });
    slotsIn(item, slots);
  }
  return slots;
}

function sortOf(key: string, item: unknown): string {
  if (typeof item !== 'object' || item === null) return key;
  if ('t' in item) return 'type';
  if ('tya' in item) return 'argument';
  if ('tp' in item) return 'kind';
  return 'v' in item && !('c' in item) ? 'value' : key;
}

/** Integers that JavaScript would round are made small. */
export function parsePackage(text: string): Package {
  return JSON.parse(text.replace(/(?<=:)\d{16,}(?=[,}])/g, '7'));
}

function copy<T>(tree: T): T {
  return JSON.parse(JSON.stringify(tree));
}

function brief(tree: unknown): string {
  return JSON.stringify(tree)?.slice(0, 600);
}
