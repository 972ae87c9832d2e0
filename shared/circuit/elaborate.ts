/** Unfolds a circuit's hierarchy: each use of a subcircuit gets its own devices, and each output port its own signal. */

import { LIMITS } from '../base/limits.ts';
import type { Face } from '../extensions/device/face.ts';
import type { Link, NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import type { Problem } from '../hugr/problem.ts';
import type { Registry } from '../hugr/registry.ts';
import type { Assembly } from './cpu/assemble.ts';
import { type Element, elementOf, INVALID_GRAPH } from './element.ts';
import { CIRCUIT_LIMITS, stateProblem } from './limits.ts';
import type { LoweredDevice } from './lower.ts';
import type { Store } from './netlist/netlist.ts';

/** One use of a function. Regions nested in the function belong to it. */
export interface Instance {
  readonly region: NodeId;
  readonly caller: Instance | undefined;
  /** The signal of each node's first output. Those of its other outputs follow. */
  readonly signals: Map<NodeId, { readonly first: number; readonly count: number }>;
  readonly parts: Map<NodeId, Part>;
  readonly calls: Map<NodeId, Instance>;
}

/** A wire in one instance, with the signal that it carries. */
export interface Feed {
  readonly signal: number;
  readonly link: Link;
}

/** One use of a device. */
export interface Part {
  readonly node: NodeId;
  readonly device: LoweredDevice;
  readonly face: Face | undefined;
  /** Its program, if it is a CPU. */
  readonly assembly: Assembly | undefined;
  readonly firstStore: number;
  readonly inputs: (Feed | undefined)[];
}

/** A device's output, or else the far side of a subcircuit's port, which repeats its one feed or is 0 without one. */
export interface Signal {
  readonly part: Part | undefined;
  readonly offset: number;
  /** What it reads within a tick. */
  readonly feeds: Feed[];
}

export interface Elaboration {
  readonly top: Instance;
  readonly signals: readonly Signal[];
  readonly parts: readonly Part[];
  readonly stores: readonly Store[];
  /** What feeds the top Output node. */
  readonly results: readonly (Feed | undefined)[];
  /** Every function that was entered. */
  readonly functions: ReadonlySet<NodeId>;
  readonly problems: readonly Problem[];
}

/** Goes as far as it can past a fault, so that all are found. */
export function elaborate(hugr: Hugr, registry: Registry, region: NodeId): Elaboration {
  return new Elaborator(hugr, registry, region).run();
}

class Elaborator {
  private readonly hugr: Hugr;
  private readonly registry: Registry;
  private readonly top: Instance;
  private readonly signals: Signal[] = [];
  private readonly parts: Part[] = [];
  private readonly stores: Store[] = [];
  private readonly functions = new Set<NodeId>();
  private readonly problems: Problem[] = [];
  private readonly elements = new Map<NodeId, Element>();
  private readonly refusedCalls = new Set<NodeId>();
  /** Grows while it is walked. */
  private readonly regions: { readonly instance: Instance; readonly region: NodeId }[] = [];
  private readonly subcircuits: { outer: Instance; inner: Instance; node: NodeId; input: NodeId; output: NodeId }[] =
    [];
  private readonly instances: Instance[] = [];

  constructor(hugr: Hugr, registry: Registry, region: NodeId) {
    this.hugr = hugr;
    this.registry = registry;
    this.top = this.enter(region, undefined);
  }

  run(): Elaboration {
    const { hugr, top, signals, parts, stores, functions, problems } = this;
    const ends = hugr.boundary(top.region);
    if (!ends) this.refuse(INVALID_GRAPH, top.region, 'has no Input and Output nodes inside it.');
    const whole = this.placeAll();
    if (whole) this.connectAll();
    const tooMuch = stateProblem(stores, (store) => {
      const node = parts.findLast((part) => part.firstStore <= store)?.node ?? top.region;
      return { node, title: nodeTitle(hugr, node) };
    });
    if (tooMuch) problems.push(tooMuch);
    const results = ends && whole ? this.feedsOf(top, ends.output) : [];
    return { top, signals, parts, stores, results, functions, problems };
  }

  /** Gives up, with a problem, on a circuit past the limits. */
  private placeAll(): boolean {
    let [nodes, cells] = [0, 0];
    for (const { instance, region } of this.regions) {
      for (const node of this.hugr.children(region)) {
        cells += this.place(instance, node)?.device.netlist.cells.length ?? 0;
        if (++nodes <= CIRCUIT_LIMITS.nodes && cells <= CIRCUIT_LIMITS.cells) continue;
        const limit =
          cells > CIRCUIT_LIMITS.cells ? `${CIRCUIT_LIMITS.cells} operations` : `${CIRCUIT_LIMITS.nodes} nodes`;
        this.refuse(
          'circuit-too-large',
          this.top.region,
          `passes the limit of ${limit}, with every subcircuit unfolded.`,
        );
        return false;
      }
    }
    return true;
  }

  private place(instance: Instance, node: NodeId): Part | undefined {
    const { role } = this.element(node);
    let part: Part | undefined;
    if (role.kind === 'device') {
      const { assembly } = role.contents;
      part = { node, device: role.device, face: role.face, assembly, firstStore: this.stores.length, inputs: [] };
      this.parts.push(part);
      instance.parts.set(node, part);
      for (const store of role.contents.stores) this.stores.push(store);
    } else if (role.kind === 'subcircuit') {
      if (role.region === node) this.regions.push({ instance, region: node });
      const inner = role.region === node ? instance : this.call(instance, node, role.region);
      if (inner) this.subcircuits.push({ outer: instance, inner, node, input: role.input, output: role.output });
    }
    const count = this.hugr.ports(node).output.values.length;
    instance.signals.set(node, { first: this.signals.length, count });
    for (let offset = 0; offset < count; offset++) this.signals.push({ part, offset, feeds: [] });
    return part;
  }

  private call(caller: Instance, node: NodeId, callee: NodeId): Instance | undefined {
    if (this.refusedCalls.has(node)) return undefined;
    const chain: NodeId[] = [];
    for (let at: Instance | undefined = caller; at; at = at.caller) chain.push(at.region);
    const again = chain.indexOf(callee);
    if (again < 0 && chain.length < LIMITS.regionDepth) {
      const instance = this.enter(callee, caller);
      caller.calls.set(node, instance);
      return instance;
    }
    this.refusedCalls.add(node);
    if (again < 0) {
      this.refuse('circuit-too-large', node, `passes the limit of ${LIMITS.regionDepth} nested subcircuits.`);
    } else {
      const path = [...chain.slice(0, again + 1).reverse(), callee].map((region) => nodeTitle(this.hugr, region));
      const reason = `is recursive (${path.join(' → ')}). A circuit cannot contain itself: remove this use of it.`;
      this.refuse('recursive-subcircuit', node, reason);
    }
    return undefined;
  }

  private enter(region: NodeId, caller: Instance | undefined): Instance {
    const instance: Instance = { region, caller, signals: new Map(), parts: new Map(), calls: new Map() };
    this.functions.add(region);
    this.instances.push(instance);
    this.regions.push({ instance, region });
    return instance;
  }

  private connectAll(): void {
    for (const instance of this.instances) {
      for (const { node, device, inputs } of instance.parts.values()) {
        for (const feed of this.feedsOf(instance, node)) inputs.push(feed);
        for (const [offset, read] of device.dependencies.entries()) {
          for (const input of read) this.feed(instance, node, offset, inputs[input]);
        }
      }
    }
    for (const { outer, inner, node, input, output } of this.subcircuits) {
      for (const [offset, feed] of this.feedsOf(outer, node).entries()) this.feed(inner, input, offset, feed);
      for (const [offset, feed] of this.feedsOf(inner, output).entries()) this.feed(outer, node, offset, feed);
    }
  }

  private feed(instance: Instance, node: NodeId, offset: number, feed: Feed | undefined): void {
    const signal = signalAt(instance, node, offset);
    if (feed && signal !== undefined) this.signals[signal].feeds.push(feed);
  }

  private feedsOf(instance: Instance, node: NodeId): (Feed | undefined)[] {
    return this.element(node).wires.map((link) => {
      if (!link) return undefined;
      const signal = signalAt(instance, link.from.node, link.from.offset);
      if (signal !== undefined) return { signal, link };
      if (!instance.signals.has(link.from.node)) this.refuse(INVALID_GRAPH, node, 'is fed from outside its circuit.');
      return undefined;
    });
  }

  private element(node: NodeId): Element {
    let element = this.elements.get(node);
    if (!element) {
      element = elementOf(this.hugr, this.registry, node);
      this.elements.set(node, element);
      for (const problem of element.problems) this.problems.push(problem);
    }
    return element;
  }

  private refuse(code: string, node: NodeId, reason: string): void {
    this.problems.push({ severity: 'error', code, message: `${nodeTitle(this.hugr, node)} ${reason}`, node });
  }
}

/** The instance and all below it, callers first. */
export function instancesIn(top: Instance): Instance[] {
  const instances = [top];
  for (const { calls } of instances) for (const inner of calls.values()) instances.push(inner);
  return instances;
}

/** `path` is the chain of Call nodes from the top circuit. */
export function instanceAt(top: Instance, path: readonly NodeId[]): Instance | undefined {
  return path.reduce<Instance | undefined>((instance, call) => instance?.calls.get(call), top);
}

export function signalAt(instance: Instance, node: NodeId, offset: number): number | undefined {
  const signals = instance.signals.get(node);
  return signals && offset < signals.count ? signals.first + offset : undefined;
}
