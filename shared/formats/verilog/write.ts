/** A circuit as Verilog-2005: a module for it and one for each of its subcircuits. A tick is a rising edge of `clk`. */

import { ok, type Result } from '../../base/result.ts';
import { compileCircuit } from '../../circuit/compile.ts';
import type { Document } from '../../document/document.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Problem } from '../../hugr/problem.ts';
import type { Body } from './body.ts';
import { gather } from './gather.ts';
import { crossedRegions, layoutOf } from './layout.ts';
import { Names } from './names.ts';
import { printModule } from './print-module.ts';
import { type Interface, Scope } from './scope.ts';

export interface Verilog {
  readonly text: string;
  /** The top module's identifiers, with its ports in the circuit's order. */
  readonly top: Interface;
  readonly warnings: readonly Problem[];
}

/** A port may be named like a word of C++, which Verilator works around but warns of. */
const OPENING = `// Written by Portloom. A tick ends at the rising edge of clk.
// verilator lint_off SYMRSVDWORD
\`default_nettype none
`;
const CLOSING = `\`default_nettype wire
// verilator lint_on SYMRSVDWORD
`;

/** Refuses, with its errors, a circuit that does not compile. */
export function writeVerilog(document: Document, module: number, region: NodeId): Result<Verilog, readonly Problem[]> {
  const circuit = compileCircuit(document, module, region);
  if (!circuit.ok) return circuit;
  const { hugr } = document.modules[module];
  const { registry } = document;
  const crossed = crossedRegions(hugr);
  const bodies = new Map<NodeId, Body>();
  const regions = new Set([region]);
  for (const inner of regions) {
    const layout = layoutOf(hugr, registry, inner, crossed);
    const body = gather({
      ...layout,
      hugr,
      registry,
      region: inner,
      circuit: inner === region ? circuit.value : undefined,
    });
    bodies.set(inner, body);
    for (const use of body.uses) regions.add(use.region);
  }

  const scopeOf = scopesOf(bodies, region);
  const modules = [...bodies].map(([inner, body]) => printModule(body, scopeOf(inner), scopeOf));
  const { name, isClocked, inputs, inputWidths, outputs } = scopeOf(region);
  return ok({
    text: [OPENING, ...modules, CLOSING].join('\n'),
    top: { name, isClocked, inputs, inputWidths, outputs },
    warnings: circuit.value.warnings,
  });
}

function scopesOf(bodies: ReadonlyMap<NodeId, Body>, top: NodeId): (region: NodeId) => Scope {
  const clocked = clockedRegions(bodies);
  const names = new Names();
  const scopes = new Map<NodeId, Scope>();
  for (const [region, body] of bodies) {
    const name = (region === top ? names.keep(body.title) : undefined) ?? names.make(body.title, 'circuit');
    scopes.set(region, new Scope(body, name, clocked.has(region)));
  }
  return (region) => {
    const scope = scopes.get(region);
    if (!scope) throw new RangeError(`Region ${region} is not a module of the circuit`);
    return scope;
  };
}

/** Those with state, and those that use one of these. */
function clockedRegions(bodies: ReadonlyMap<NodeId, Body>): Set<NodeId> {
  const clocked = new Set<NodeId>();
  const users = new Map<NodeId, Set<NodeId>>();
  for (const [region, { state, uses }] of bodies) {
    if (state.length > 0) clocked.add(region);
    for (const use of uses) users.set(use.region, (users.get(use.region) ?? new Set<NodeId>()).add(region));
  }
  for (const region of clocked) for (const user of users.get(region) ?? []) clocked.add(user);
  return clocked;
}
