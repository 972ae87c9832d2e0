/** The CPU's assembly language in Monaco: colours, completion and hover. */

import * as monaco from 'monaco-editor/editor';
import { assemble } from '../../../shared/circuit/cpu/assemble.ts';
import { type CpuShape, formOf, INSTRUCTIONS, registersOf } from '../../../shared/circuit/cpu/instructions.ts';

export const LANGUAGE = 'portloom-cpu';

const { languages } = monaco;
const { Keyword, Variable, Reference } = languages.CompletionItemKind;

/** `shape` gives that of the CPU whose program is shown. */
export function registerLanguage(shape: () => CpuShape): void {
  languages.register({ id: LANGUAGE });
  languages.setLanguageConfiguration(LANGUAGE, { comments: { lineComment: '#' } });
  languages.setMonarchTokensProvider(LANGUAGE, {
    ignoreCase: true,
    unicode: true,
    instructions: [...INSTRUCTIONS.keys()],
    tokenizer: {
      root: [
        [/'(?:\\.|[^\\'])'|-?\d\w*/u, 'number'],
        [/[#;].*/u, 'comment'],
        [/[+-]/u, 'keyword'],
        [/[\p{L}_][\p{L}\p{N}_]*:/u, 'tag'],
        [/(?:in|out)\d+\b/u, 'name-input'],
        [/[\p{L}_][\p{L}\p{N}_]*/u, { cases: { '@instructions': 'type', '@default': '' } }],
      ],
    },
  });
  languages.registerCompletionItemProvider(LANGUAGE, {
    provideCompletionItems(model, position) {
      const { startColumn, endColumn } = model.getWordUntilPosition(position);
      const range = new monaco.Range(position.lineNumber, startColumn, position.lineNumber, endColumn);
      const before = model.getLineContent(position.lineNumber).slice(0, startColumn - 1);
      const [name, ...given] = before.replace(/^(?:\s*\S+:)*\s*[+-]?/, '').match(/[^\s,]+/g) ?? [];
      const offer = (label: string, kind: number, detail: string): monaco.languages.CompletionItem => ({
        label,
        kind,
        detail,
        insertText: label,
        range,
      });
      if (name === undefined) {
        return {
          suggestions: [...INSTRUCTIONS].map(([label, one]) =>
            offer(label, Keyword, `${formOf(label, one)}: ${one.meaning}`),
          ),
        };
      }
      const wanted = INSTRUCTIONS.get(name.toLowerCase())?.operands[given.length];
      if (wanted === 'label') {
        return {
          suggestions: [...assemble(model.getValue(), shape()).labels].map(([label, { line }]) =>
            offer(label, Reference, `Line ${line}`),
          ),
        };
      }
      const registers = [...registersOf(shape())].filter(
        ([, { isWritable }]) => wanted === 'value' || (wanted && isWritable),
      );
      return { suggestions: registers.map(([label, { meaning }]) => offer(label, Variable, meaning)) };
    },
  });
  languages.registerHoverProvider(LANGUAGE, {
    provideHover(model, position) {
      const word = model.getWordAtPosition(position)?.word.toLowerCase() ?? '';
      const instruction = INSTRUCTIONS.get(word);
      const meaning = (instruction ?? registersOf(shape()).get(word))?.meaning;
      return meaning
        ? { contents: [{ value: `\`${instruction ? formOf(word, instruction) : word}\` ${meaning}` }] }
        : undefined;
    },
  });
}
