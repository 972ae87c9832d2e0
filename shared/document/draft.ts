/** Building a change step by step. Each step applies at once, so the next sees it; a refusal takes them all back. */

import { type JsonText, jsonText } from '../base/json-text.ts';
import { fail, ok, type Result, unwrap } from '../base/result.ts';
import type { Attachment, ExtensionSource } from '../extensions/source.ts';
import { type Direction, type Link, type NodeId, type Port, sameLink } from '../graph/ids.ts';
import { NAME_KEY } from '../hugr/annotations.ts';
import type { Extension, PortNames } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Op } from '../hugr/op.ts';
import { portKind } from '../hugr/ports.ts';
import type { Document, Point } from './document.ts';
import { apply, applyAll, type Edit, type Refusal } from './edit.ts';
import { movedWires, namesOfPorts } from './port-names.ts';
import { refreshedOps } from './refresh.ts';

export interface Change {
  readonly edits: readonly Edit[];
  readonly inverse: readonly Edit[];
  /** Wires that went because a node lost the port that they were on. */
  readonly dropped: readonly DroppedWire[];
}

export interface DroppedWire {
  readonly module: number;
  /** The node that changed. */
  readonly node: NodeId;
  readonly link: Link;
  /** The names that its two ports had, by which `restoreWires` finds them again. */
  readonly names: Readonly<Record<'from' | 'to', string | undefined>>;
}

class Refused {
  readonly refusal: Refusal;

  constructor(refusal: Refusal) {
    this.refusal = refusal;
  }
}

/** Runs `build` on the document. If it is refused, or throws, the document is left as it was. */
export function transact(document: Document, module: number, build: (draft: Draft) => void): Result<Change, Refusal> {
  const log: Log = { edits: [], inverses: [], dropped: [] };
  try {
    build(new Draft(document, module, log));
    return ok({ edits: log.edits, inverse: log.inverses.reverse(), dropped: log.dropped });
  } catch (thrown) {
    unwrap(applyAll(document, log.inverses.reverse()));
    if (thrown instanceof Refused) return fail(thrown.refusal);
    throw thrown;
  }
}

interface Log {
  readonly edits: Edit[];
  readonly inverses: Edit[];
  readonly dropped: DroppedWire[];
}

export class Draft {
  readonly document: Document;
  readonly module: number;
  private readonly log: Log;

  constructor(document: Document, module: number, log: Log) {
    this.document = document;
    this.module = module;
    this.log = log;
  }

  /** The wires that this change has dropped so far. */
  get dropped(): readonly DroppedWire[] {
    return this.log.dropped;
  }

  get hugr(): Hugr {
    return this.document.modules[this.module].hugr;
  }

  apply(edit: Edit): void {
    const inverse = apply(this.document, edit);
    if (!inverse.ok) throw new Refused(inverse.error);
    this.log.edits.push(edit);
    this.log.inverses.push(inverse.value);
  }

  /** Gives up the whole change, for a reason that the user will read. */
  decline(reason: string): never {
    throw new Refused({ kind: 'declined', reason });
  }

  addNode(parent: NodeId, op: Op, { position, name }: { position?: Point | undefined; name?: string } = {}): NodeId {
    const node = this.hugr.freshNode;
    this.apply({ kind: 'add-node', module: this.module, node, parent, before: undefined, op });
    if (position) this.move(node, position);
    if (name) this.setName(node, name);
    return node;
  }

  /** Removes nodes with their contents and wires. */
  removeNodes(nodes: Iterable<NodeId>): void {
    const { hugr, module } = this;
    for (const top of nodes) {
      if (!hugr.has(top)) continue;
      for (const node of hugr.hierarchy.descendants(top).reverse()) {
        for (const link of hugr.linksOf(node)) this.disconnect(link);
        for (const key of [...hugr.metadata(node).keys()].reverse()) this.setMetadata(node, key, undefined);
        this.move(node, undefined);
        if (hugr.entrypoint === node) this.apply({ kind: 'set-entrypoint', module, node: hugr.root });
        this.apply({ kind: 'remove-node', module, node, parent: hugr.parent(node) ?? node });
      }
    }
  }

  /** An input has one source and a branch one target, so the new wire replaces the one that was there. */
  connect(link: Link): void {
    const { hugr } = this;
    const { from, to } = link;
    if (hugr.has(from.node) && hugr.has(to.node)) {
      const kind = portKind(hugr.ports(to.node).input, to.offset);
      const rivals =
        kind === 'flow' ? hugr.graph.linksOutOf(from.node, from.offset) : hugr.graph.linksInto(to.node, to.offset);
      if (rivals.some((rival) => sameLink(rival, link))) return;
      if (kind !== 'order') for (const rival of rivals) this.disconnect(rival);
    }
    this.apply({ kind: 'connect', module: this.module, link });
  }

  disconnect(link: Link): void {
    this.apply({ kind: 'disconnect', module: this.module, link });
  }

  /**
   * Wires follow their ports by name; `before` gives the names where the registry no longer does. Wires on ports that
   * the new operation lacks are removed, and listed in the change.
   */
  setOp(node: NodeId, op: Op, before: PortNames = this.portNames(node)): void {
    const { hugr, module } = this;
    const wires = movedWires(hugr, node, op, before, namesOfPorts(op, this.document.registry));
    for (const { link, moved } of wires) {
      if (moved) this.disconnect(link);
      else this.dropWire(node, link, before);
    }
    for (const link of hugr.linksLostTo(node, op)) this.dropWire(node, link, before);
    if (op !== hugr.op(node)) this.apply({ kind: 'set-op', module, node, op });
    for (const { moved } of wires) if (moved) this.apply({ kind: 'connect', module, link: moved });
  }

  /** Removes a wire because `node` is losing the port that it is on, and lists it in the change. */
  dropWire(node: NodeId, link: Link, before: PortNames = this.portNames(node)): void {
    const nameOf = (port: Port, direction: Direction): string | undefined =>
      (port.node === node ? before : this.portNames(port.node))[direction][port.offset];
    this.disconnect(link);
    const names = { from: nameOf(link.from, 'output'), to: nameOf(link.to, 'input') };
    this.log.dropped.push({ module: this.module, node, link, names });
  }

  /** Puts back those dropped wires whose ports exist again and whose input is free, and gives the others. */
  restoreWires(wires: readonly DroppedWire[]): DroppedWire[] {
    return wires.filter(({ module, link, names }) => {
      const draft = new Draft(this.document, module, this.log);
      const [from, to] = [
        draft.portAgain(link.from, 'output', names.from),
        draft.portAgain(link.to, 'input', names.to),
      ];
      if (from && to && !draft.hugr.sourceOf(to.node, to.offset)) draft.connect({ from, to });
      return !from || !to;
    });
  }

  setMetadata(node: NodeId, key: string, value: JsonText | undefined): void {
    if (this.hugr.metadata(node).get(key) === value) return;
    this.apply({ kind: 'set-metadata', module: this.module, node, key, value });
  }

  /** Metadata from plain data. */
  setValue(node: NodeId, key: string, value: unknown): void {
    this.setMetadata(node, key, value === undefined ? undefined : jsonText(value));
  }

  /** An empty name takes the node's name away. */
  setName(node: NodeId, name: string): void {
    this.setMetadata(node, NAME_KEY, name === '' ? undefined : jsonText(name));
  }

  move(node: NodeId, position: Point | undefined): void {
    const now = this.document.modules[this.module].positions.get(node);
    if (now?.x === position?.x && now?.y === position?.y) return;
    this.apply({ kind: 'set-position', module: this.module, node, position });
  }

  /** Adds or rewrites an extension file. While it has errors, the definitions that it last had stay in force. */
  setSource(name: string, text: string, files?: readonly Attachment[]): void {
    const { document } = this;
    const old = document.sources.find((source) => source.name === name);
    if (old?.text === text && !files) return;
    const attached = files ?? old?.files;
    const source = { name, text, ...(attached && { files: attached }) };
    const replaced = (next: ExtensionSource): ExtensionSource[] =>
      old ? document.sources.map((other) => (other === old ? next : other)) : [...document.sources, next];
    const hasErrors = (sources: readonly ExtensionSource[]): boolean =>
      document.load(sources).problems.some((problem) => problem.source === name && problem.severity === 'error');

    const lastGood = old && (hasErrors(document.sources) ? old.lastGood : old.text);
    const plain = replaced(source);
    this.setSources(lastGood !== undefined && hasErrors(plain) ? replaced({ ...source, lastGood }) : plain);
  }

  /** Each takes the place of one with its name and version. */
  embed(extensions: readonly Extension[]): void {
    const isKept = ({ name, version }: Extension): boolean =>
      !extensions.some((other) => other.name === name && other.version === version);
    this.redefine({ kind: 'set-embedded', embedded: [...this.document.embedded.filter(isKept), ...extensions] });
  }

  renameSource(name: string, to: string): void {
    const { sources } = this.document;
    if (to === name) return;
    if (sources.some((source) => source.name === to)) this.decline(`The project already has a file named ${to}.`);
    this.setSources(sources.map((source) => (source.name === name ? { ...source, name: to } : source)));
  }

  removeSource(name: string): void {
    this.setSources(this.document.sources.filter((source) => source.name !== name));
  }

  private portNames(node: NodeId): PortNames {
    return namesOfPorts(this.hugr.op(node), this.document.registry);
  }

  private portAgain({ node, offset }: Port, direction: Direction, name: string | undefined): Port | undefined {
    if (!this.hugr.has(node)) return undefined;
    const names = this.portNames(node)[direction];
    const now = names[offset] === name ? offset : name === undefined ? -1 : names.indexOf(name);
    return now >= 0 && now < this.hugr.ports(node)[direction].values.length ? { node, offset: now } : undefined;
  }

  private setSources(sources: readonly ExtensionSource[]): void {
    this.redefine({ kind: 'set-sources', sources });
  }

  private redefine(edit: Edit): void {
    const before = this.document.loadedSources;
    this.apply(edit);
    for (const [module, { hugr }] of this.document.modules.entries()) {
      const draft = new Draft(this.document, module, this.log);
      for (const [node, op] of refreshedOps(hugr, before, this.document.loadedSources)) {
        draft.setOp(node, op, namesOfPorts(hugr.op(node), before.registry));
      }
    }
  }
}
