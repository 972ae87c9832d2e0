import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fail } from '../base/result.ts';
import { type Link, link, type NodeId, type PortId } from './ids.ts';
import { PortGraph } from './port-graph.ts';
import { following, SideTable } from './side-table.ts';

test('linking says which end is missing, and unlinking that there is no such link', () => {
  const graph = new PortGraph();
  const [a, b, gone] = [graph.addNode(0, 1), graph.addNode(1, 0), 7 as NodeId];
  expect(graph.link(link(a, 0, gone, 0))).toEqual(fail({ kind: 'no-such-node', node: gone }));
  expect(graph.link(link(a, 1, b, 0))).toEqual(
    fail({ kind: 'no-such-port', port: { node: a, offset: 1 }, direction: 'output' }),
  );
  expect(graph.link(link(a, 0, b, -1))).toEqual(
    fail({ kind: 'no-such-port', port: { node: b, offset: -1 }, direction: 'input' }),
  );
  expect(graph.unlink(link(a, 0, b, 0))).toEqual(fail({ kind: 'not-linked', link: link(a, 0, b, 0) }));
});

test('a port takes several links, and unlinking removes one', () => {
  const graph = new PortGraph();
  const [a, b, c] = [graph.addNode(0, 1), graph.addNode(1, 0), graph.addNode(1, 0)];
  for (const to of [b, c, b]) graph.link(link(a, 0, to, 0));
  expect(graph.connections(a, b)).toHaveLength(2);
  graph.unlink(link(a, 0, b, 0));
  expect(graph.neighbours(a, 'output')).toEqual([c, b]);
});

test('the indices of a removed node and its ports are used again', () => {
  const graph = new PortGraph();
  const node = graph.addNode(2, 1);
  graph.addNode(1, 1);
  graph.removeNode(node);
  expect([graph.addNode(1, 2), graph.nodeCapacity, graph.portCapacity]).toEqual([node, 2, 5]);
});

test('an index that was chosen is not handed out again', () => {
  const graph = new PortGraph();
  graph.addNodeAt(2 as NodeId, 0, 0);
  graph.addNodeAt(1 as NodeId, 0, 0);
  expect([graph.addNode(0, 0), graph.addNode(0, 0)]).toEqual([0, 3]);
  expect(() => graph.addNodeAt(2 as NodeId, 0, 0)).toThrow('not free');
});

/** A graph beside the plain lists that it should equal, with a label on each node and port to follow through rekeying. */
class Twin {
  readonly graph = new PortGraph();
  readonly nodeLabels = new SideTable<NodeId, string>('');
  readonly portLabels = new SideTable<PortId, string>('');
  readonly rekey = following({ nodes: [this.nodeLabels], ports: [this.portLabels] });
  nodes: { node: NodeId; label: string; inputs: number; outputs: number }[] = [];
  links: Link[] = [];
  made = 0;

  add(inputs: number, outputs: number) {
    const entry = { node: this.graph.addNode(inputs, outputs), label: `n${this.made++}`, inputs, outputs };
    this.nodes.push(entry);
    this.nodeLabels.set(entry.node, entry.label);
    for (const [port, label] of this.portsOf(entry)) this.portLabels.set(port, label);
  }

  resize(entry: Twin['nodes'][number], inputs: number, outputs: number) {
    const lost = ({ from, to }: Link) =>
      (from.node === entry.node && from.offset >= outputs) || (to.node === entry.node && to.offset >= inputs);
    const old = new Set(this.portsOf(entry).map(([, label]) => label));
    expect(this.graph.setPortCounts(entry.node, inputs, outputs, this.rekey)).toHaveLength(
      this.links.filter(lost).length,
    );
    this.links = this.links.filter((wire) => !lost(wire));
    Object.assign(entry, { inputs, outputs });
    for (const [port, label] of this.portsOf(entry)) if (!old.has(label)) this.portLabels.set(port, label);
  }

  remove(node: NodeId) {
    this.graph.removeNode(node);
    this.nodes = this.nodes.filter((entry) => entry.node !== node);
    this.links = this.links.filter(({ from, to }) => from.node !== node && to.node !== node);
  }

  link(wire: Link, fits: boolean) {
    expect(this.graph.link(wire).ok).toBe(fits);
    if (fits) this.links.push(wire);
  }

  unlink(wire: Link) {
    expect(this.graph.unlink(wire).ok).toBe(true);
    this.links.splice(
      this.links.findIndex((other) => JSON.stringify(other) === JSON.stringify(wire)),
      1,
    );
  }

  compact() {
    const order = this.nodes.map(({ node }) => node).sort((a, b) => a - b);
    const moved = (node: NodeId) => order.indexOf(node) as NodeId;
    this.graph.compact(this.rekey);
    for (const entry of this.nodes) entry.node = moved(entry.node);
    this.links = this.links.map(({ from, to }) => link(moved(from.node), from.offset, moved(to.node), to.offset));
    expect([this.graph.nodeCapacity, this.graph.portCapacity]).toEqual([this.graph.nodeCount, this.graph.portCount]);
  }

  portsOf({ node, label, inputs, outputs }: Twin['nodes'][number]) {
    return [
      ...Array.from({ length: inputs }, (_, at) => [this.graph.input(node, at), `${label} input ${at}`] as const),
      ...Array.from({ length: outputs }, (_, at) => [this.graph.output(node, at), `${label} output ${at}`] as const),
    ];
  }

  expectAgreement() {
    const { graph, nodes, links } = this;
    const ports = nodes.flatMap((entry) => this.portsOf(entry));
    expect([graph.nodeCount, graph.portCount, graph.linkCount]).toEqual([nodes.length, ports.length, links.length]);
    for (const [port, label] of ports) {
      expect(this.portLabels.get(port)).toBe(label);
      expect(`${this.nodeLabels.get(graph.owner(port))} ${graph.direction(port)} ${graph.offset(port)}`).toBe(label);
    }
    for (const { node } of nodes) {
      const at = (end: 'from' | 'to') =>
        links.filter((wire) => wire[end].node === node).sort((a, b) => a[end].offset - b[end].offset);
      expect([graph.linksOutOf(node), graph.linksInto(node)]).toEqual([at('from'), at('to')]);
    }
  }
}

test('after any changes the graph and its side tables agree with plain lists', () => {
  const action = fc.constantFrom('add', 'add', 'remove', 'resize', 'link', 'link', 'link', 'link', 'unlink', 'compact');
  const step = fc.tuple(action, fc.nat(20), fc.nat(20), fc.nat(3), fc.nat(3));
  fc.assert(
    fc.property(fc.array(step, { minLength: 40, maxLength: 80 }), (steps) => {
      const twin = new Twin();
      for (const [action, first, second, i, o] of steps) {
        const [a, b] = [first, second].map((index) => twin.nodes[index % twin.nodes.length]);
        if (action === 'add' || !a) twin.add(i, o);
        else if (action === 'remove') twin.remove(a.node);
        else if (action === 'resize') twin.resize(a, i, o);
        else if (action === 'link')
          twin.link(link(a.node, o % 2, b.node, i % 2), o % 2 < a.outputs && i % 2 < b.inputs);
        else if (action === 'compact') twin.compact();
        else if (twin.links.length > 0) twin.unlink(twin.links[first % twin.links.length]);
      }
      twin.expectAgreement();
    }),
    { seed: 1, numRuns: 200 },
  );
});
