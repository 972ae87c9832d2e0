/** A blank circuit to edit in tests. Every change made through it is also checked to undo, redo and save exactly. */

import { expect } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { unwrap } from '../../base/result.ts';
import { decodeText } from '../../base/text.ts';
import { writeProject } from '../../formats/project/write.ts';
import type { NodeId } from '../../graph/ids.ts';
import { defaultArg } from '../../hugr/default-args.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import type { Op } from '../../hugr/op.ts';
import { nat } from '../../hugr/term.ts';
import { blankCircuit } from '../blank.ts';
import type { Document } from '../document.ts';
import { type Change, type Draft, transact } from '../draft.ts';
import { applyAll } from '../edit.ts';

export function saved(document: Document): string {
  return unwrap(decodeText(writeProject(document)));
}

export class Bench {
  readonly document: Document;
  readonly hugr: Hugr;
  readonly main: NodeId;

  constructor(document = blankCircuit(builtinRegistry())) {
    this.document = document;
    this.hugr = document.modules[0].hugr;
    this.main = this.hugr.entrypoint;
  }

  change(build: (draft: Draft) => void): Change {
    const before = saved(this.document);
    const change = unwrap(transact(this.document, 0, build));
    const after = saved(this.document);
    unwrap(applyAll(this.document, change.inverse));
    expect(saved(this.document)).toBe(before);
    unwrap(applyAll(this.document, change.edits));
    expect(saved(this.document)).toBe(after);
    return change;
  }

  device(name: string, params: Readonly<Record<string, number>> = {}, extension = 'portloom.devices'): Op {
    const def = this.document.registry.operation({ extension, name });
    if (!def) throw new Error(`No device ${name}`);
    return unwrap(
      instantiateOp(
        def,
        def.params.map((param) => (param.name in params ? nat(params[param.name]) : defaultArg(param))),
      ),
    );
  }

  add(op: Op | string, parent = this.main): NodeId {
    const node = this.hugr.freshNode;
    this.change((draft) => draft.addNode(parent, typeof op === 'string' ? this.device(op) : op));
    return node;
  }
}
