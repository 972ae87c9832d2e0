/** What the page may ask of the engine and wait for. */

import type { Result } from '../../shared/base/result.ts';
import type { CircuitQuestions } from './circuit-protocol.ts';
import type { ProgramQuestions } from './program-protocol.ts';

type Questions = CircuitQuestions & ProgramQuestions;

export type Question<Kind extends keyof Questions = keyof Questions> = {
  [One in Kind]: { readonly kind: One } & Questions[One][0];
}[Kind];

/** A refusal is a sentence. */
export type Answer<Kind extends keyof Questions = keyof Questions> = Result<Questions[Kind][1], string>;
