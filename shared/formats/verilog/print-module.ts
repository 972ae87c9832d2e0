/** One module's text: ports, state, logic, instances, and then what the clock does. */

import type { NodeId } from '../../graph/ids.ts';
import type { Body } from './body.ts';
import type { Expression } from './expressions.ts';
import { remarkOn } from './names.ts';
import { PrintedLogic } from './print-logic.ts';
import { memoryContents, memoryDeclaration, registerDeclaration } from './print-state.ts';
import { CLOCK, type Interface, type Scope } from './scope.ts';
import { declaration, INDENT, statement } from './statement.ts';
import { Translation } from './translate.ts';
import { clockedBlocks, type Update, updatesOf } from './updates.ts';

export function printModule(body: Body, scope: Scope, interfaceOf: (region: NodeId) => Interface): string {
  return new ModulePrinter(body, scope, interfaceOf).print();
}

class ModulePrinter {
  private readonly body: Body;
  private readonly scope: Scope;
  private readonly interfaceOf: (region: NodeId) => Interface;
  private readonly translation: Translation;
  private readonly updates: ReadonlyMap<number, readonly Update[]>;
  private readonly logic: PrintedLogic;

  constructor(body: Body, scope: Scope, interfaceOf: (region: NodeId) => Interface) {
    this.body = body;
    this.scope = scope;
    this.interfaceOf = interfaceOf;
    this.translation = new Translation(body.netlist, scope, scope.roots);
    this.updates = updatesOf(body.netlist.writes, this.translation, scope.stores);
    const updates = [...this.updates.values()].flat();
    const roots = [
      ...[...body.outputs, ...body.watched].map(({ net, width }) => this.translation.value(net, width)),
      ...body.uses.flatMap((_, at) => this.argumentsOf(at)),
      ...updates.flatMap(({ branches }) => branches.flatMap(({ value, when }) => [value, when])),
    ];
    const indices = updates.flatMap(({ index }) => index ?? []);
    this.logic = new PrintedLogic(this.translation, { values: roots, indices }, scope.names);
  }

  print(): string {
    // These two may still add wires, so they are written before the logic that they follow.
    const instances = this.body.uses.map((_, at) => this.instance(at));
    const byDevice = this.body.state.map((stores) => stores.flatMap((store) => this.updates.get(store) ?? []));
    const blocks = clockedBlocks(byDevice, this.logic);
    const paragraphs = [...this.declarations(), this.assignments(), ...instances, ...blocks, this.results()];
    const text = paragraphs.filter((lines) => lines.length > 0).map((lines) => `${lines.join('\n')}\n`);
    return `${this.heading()}\n${text.join('\n')}endmodule\n`;
  }

  private argumentsOf(use: number): Expression[] {
    const { region, inputs } = this.body.uses[use];
    const { inputWidths } = this.interfaceOf(region);
    return inputs.map((net, at) => this.translation.value(net, inputWidths[at]));
  }

  private heading(): string {
    const { body, scope } = this;
    const registers = new Map(body.state.flat().map((store) => [scope.stores[store], body.netlist.stores[store]]));
    const ports = [
      ...(scope.isClocked ? [{ name: CLOCK, text: `input wire ${CLOCK}` }] : []),
      ...scope.inputs.map((name, at) => ({ name, text: declaration('input wire', body.inputs[at].width, name) })),
      ...scope.outputs.map((name, at) => {
        const store = registers.get(name);
        const text = store ? registerDeclaration(store, name) : declaration('wire', body.outputs[at].width, name);
        return { name, text: `output ${text}` };
      }),
    ];
    const remark = remarkOn(scope.name, body.title);
    if (ports.length === 0) return `module ${scope.name};${remark}`;
    const lines = ports.map(
      ({ name, text }, at) => `${INDENT}${text}${at < ports.length - 1 ? ',' : ''}${scope.remark(name)}`,
    );
    return `module ${scope.name} (${remark}\n${lines.join('\n')}\n);`;
  }

  private declarations(): string[][] {
    const { body, scope } = this;
    const own = (stores: readonly (number | undefined)[]) =>
      stores.flatMap((store) => {
        const isOwn = store !== undefined && !scope.direct.has(scope.stores[store]);
        return isOwn ? [{ store: body.netlist.stores[store], name: scope.stores[store] }] : [];
      });
    const line = (text: string, name: string): string => `${INDENT}${text};${scope.remark(name)}`;
    const state = own(body.state.flat()).sort((a, b) => (a.name < b.name ? -1 : 1));
    const memories = state.filter(({ store }) => store.size > 1);
    const counter = memories.length > 0 ? scope.names.make('i', 'i') : '';
    return [
      state.map(({ store, name }) =>
        line((store.size > 1 ? memoryDeclaration : registerDeclaration)(store, name), name),
      ),
      [
        ...(counter ? [line(`integer ${counter}`, counter)] : []),
        ...memories.flatMap(({ store, name }) => memoryContents(store, name, counter)),
      ],
      own(body.uses.flatMap(({ outputs }) => outputs)).map(({ store, name }) =>
        line(declaration('wire', store.width, name), name),
      ),
    ];
  }

  private assignments(): string[] {
    const { scope } = this;
    return this.logic.assignments.map(({ name, width, text }) => {
      if (scope.direct.has(name)) return statement(INDENT, `assign ${name} =`, text);
      return statement(INDENT, `${declaration('wire', width, name)} =`, text) + scope.remark(name);
    });
  }

  private instance(use: number): string[] {
    const { scope } = this;
    const { region, outputs } = this.body.uses[use];
    const inner = this.interfaceOf(region);
    const connections = [
      ...(inner.isClocked ? [`.${CLOCK}(${CLOCK})`] : []),
      ...this.argumentsOf(use).map((value, at) => `.${inner.inputs[at]}(${this.logic.inline(value)})`),
      ...outputs.map((store, at) => `.${inner.outputs[at]}(${store === undefined ? '' : scope.stores[store]})`),
    ];
    return [
      `${INDENT}${inner.name} ${scope.uses[use]} (${scope.remark(scope.uses[use])}`,
      ...connections.map((text, at) => `${INDENT}${INDENT}${text}${at < connections.length - 1 ? ',' : ''}`),
      `${INDENT});`,
    ];
  }

  private results(): string[] {
    const { body, scope, translation, logic } = this;
    const shown = body.watched.map(({ net, width }, at) => {
      const head = `${declaration('wire', width, scope.watched[at])} =`;
      return statement(INDENT, head, logic.text(translation.value(net, width))) + scope.remark(scope.watched[at]);
    });
    const assigned = body.outputs.flatMap(({ net, width }, at) => {
      const name = scope.outputs[at];
      return scope.direct.has(name)
        ? []
        : [statement(INDENT, `assign ${name} =`, logic.text(translation.value(net, width)))];
    });
    return [...shown, ...assigned];
  }
}
