/** Cuts a long listing into functions of bounded size. The values that cross a cut go through scratch memory. */

import type { Net } from '../netlist/netlist.ts';
import { eachRead, type Listing, type Statement } from './statements.ts';

export type Step =
  | Exclude<Statement, { kind: 'if' }>
  | { readonly kind: 'if'; readonly condition: Net; readonly arms: readonly (readonly Step[])[] }
  | { readonly kind: 'call'; readonly body: readonly Step[] };

export interface Parts {
  readonly steps: readonly Step[];
  readonly crossing: ReadonlySet<Net>;
}

export function partsOf(listing: Listing, cellsPerFunction: number): Parts {
  let size = 0;
  const count = (): void => {
    size++;
  };
  let isCut = false;
  const cut = (block: readonly Statement[]): Step[] => {
    const start = size;
    const sized = block.map((statement) => {
      const before = size++;
      eachRead(listing, statement, count);
      const step = statement.kind === 'if' ? { ...statement, arms: statement.arms.map(cut) } : statement;
      return { step, size: size - before };
    });
    if (size - start <= cellsPerFunction) return sized.map(({ step }) => step);
    isCut = true;
    const steps: Step[] = [];
    let [body, room]: [Step[], number] = [[], 0];
    for (const { step, size: needed } of sized) {
      // A halt returns, so it stays in the outermost function.
      if (step.kind === 'halt') room = 0;
      else if (needed > room) {
        [body, room] = [[], cellsPerFunction];
        steps.push({ kind: 'call', body });
      }
      (step.kind === 'halt' ? steps : body).push(step);
      room -= needed;
    }
    size = start + steps.length;
    return steps;
  };
  const steps = cut(listing.statements);
  return { steps, crossing: isCut ? crossingIn(listing, steps) : new Set() };
}

function crossingIn(listing: Listing, steps: readonly Step[]): Set<Net> {
  const crossing = new Set<Net>();
  const homes = new Int32Array(listing.round.cells.length);
  let functions = 0;
  const walk = (block: readonly Step[], here: number): void => {
    const check = (net: Net): void => {
      if (homes[net] > 0 && homes[net] !== here) crossing.add(net);
    };
    for (const step of block) {
      if (step.kind === 'call') walk(step.body, ++functions);
      else eachRead(listing, step.kind === 'if' ? { ...step, arms: [] } : step, check);
      if (step.kind === 'if') for (const arm of step.arms) walk(arm, here);
      if (step.kind !== 'let') continue;
      check(step.net);
      homes[step.net] = here;
    }
  };
  walk(steps, ++functions);
  return crossing;
}
