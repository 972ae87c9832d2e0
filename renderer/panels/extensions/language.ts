/** Completion, hover, definitions, renaming, colours and quick fixes for extension files, as Monaco asks for them. */

import * as monaco from 'monaco-editor/editor';
import {
  completionsAt,
  type Mention,
  mentionAt,
  mentionsIn,
  occurrences,
} from '../../../shared/extensions/assist/assist.ts';
import type { Name, Surroundings } from '../../../shared/extensions/assist/names.ts';
import type { Span } from '../../../shared/extensions/fault.ts';
import { isPlainName } from '../../../shared/extensions/syntax/tokens.ts';
import { useEditor } from '../../state/editor.ts';

type Model = monaco.editor.ITextModel;
const { languages } = monaco;

const KINDS: Readonly<Record<Name['role'], monaco.languages.CompletionItemKind>> = {
  extension: languages.CompletionItemKind.Module,
  type: languages.CompletionItemKind.Class,
  kind: languages.CompletionItemKind.Interface,
  operation: languages.CompletionItemKind.Method,
  parameter: languages.CompletionItemKind.TypeParameter,
  input: languages.CompletionItemKind.Field,
  output: languages.CompletionItemKind.Field,
  state: languages.CompletionItemKind.Variable,
  let: languages.CompletionItemKind.Constant,
  function: languages.CompletionItemKind.Function,
  keyword: languages.CompletionItemKind.Keyword,
};
/** The theme colours a word by its role, with `name-` in front. */
const ROLES = Object.keys(KINDS);

/** `modelOf` gives the model of one of the project's files, making it if need be. */
export function registerLanguage(modelOf: (source: string) => Model | undefined): void {
  languages.registerCompletionItemProvider('yaml', { triggerCharacters: ['<', '('], provideCompletionItems: complete });
  languages.registerHoverProvider('yaml', {
    provideHover(model, position) {
      const mention = mentionUnder(model, position);
      if (!mention) return undefined;
      const { heading, meaning } = mention.name;
      return {
        range: rangeOf(model, mention),
        contents: [{ value: `\`\`\`\`text\n${heading}\n\`\`\`\`` }, plain(meaning)],
      };
    },
  });
  languages.registerDefinitionProvider('yaml', {
    provideDefinition(model, position) {
      const declared = mentionUnder(model, position)?.name.declared;
      const target = declared && (declared.source === sourceOf(model) ? model : modelOf(declared.source));
      return declared && target && { uri: target.uri, range: rangeOf(target, declared) };
    },
  });
  languages.registerDocumentHighlightProvider('yaml', {
    provideDocumentHighlights: (model, position) => usesOf(model, position).map((range) => ({ range })),
  });
  languages.registerReferenceProvider('yaml', {
    provideReferences: (model, position) => usesOf(model, position).map((range) => ({ uri: model.uri, range })),
  });
  languages.registerRenameProvider('yaml', { provideRenameEdits: rename });
  languages.registerCodeActionProvider('yaml', {
    provideCodeActions: (model, _, { markers }) => fixes(model, markers),
  });
  languages.registerDocumentRangeSemanticTokensProvider('yaml', {
    getLegend: () => ({ tokenTypes: ROLES.map((role) => `name-${role}`), tokenModifiers: [] }),
    provideDocumentRangeSemanticTokens: (model) => ({ data: colours(model) }),
  });
}

function sourceOf(model: Model): string {
  return model.uri.path.replace(/^\/project\//, '');
}

function surroundings(): Surroundings {
  const { sources, registry, modules } = useEditor.getState().document;
  const ops = modules.flatMap(({ hugr }) => hugr.children(hugr.root).map((node) => hugr.op(node)));
  return { sources, registry, functions: ops.flatMap((op) => (op.kind === 'FuncDefn' ? [op.name] : [])) };
}

const analysed = new WeakMap<Model, { readonly key: string; readonly mentions: readonly Mention[] }>();

function mentionsOf(model: Model): readonly Mention[] {
  const key = `${model.getVersionId()} ${useEditor.getState().revision}`;
  const known = analysed.get(model);
  const mentions = known?.key === key ? known.mentions : mentionsIn(sourceOf(model), model.getValue(), surroundings());
  analysed.set(model, { key, mentions });
  return mentions;
}

function mentionUnder(model: Model, position: monaco.Position): Mention | undefined {
  return mentionAt(mentionsOf(model), model.getOffsetAt(position));
}

function rangeOf(model: Model, { start, end }: Span): monaco.Range {
  return monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

function usesOf(model: Model, position: monaco.Position): monaco.Range[] {
  const name = mentionUnder(model, position)?.name;
  return name ? occurrences(mentionsOf(model), name).map((span) => rangeOf(model, span)) : [];
}

/** A description is the user's text, not Markdown. */
function plain(text: string): monaco.IMarkdownString {
  return { value: text.replace(/[!-/:-@[-`{-~]/g, '\\$&') };
}

function complete(model: Model, position: monaco.Position): monaco.languages.CompletionList {
  const end = model.getOffsetAt(position);
  const { start, names } = completionsAt(sourceOf(model), model.getValue(), end, surroundings());
  const before = model.getLineContent(position.lineNumber).slice(0, position.column - 1);
  // In a flow list, YAML would end the value at a comma or a bracket.
  const isBare = /[[{]/.test(before) && before.split('"').length % 2 === 1;
  const isWhole = /[[,:]\s*$/.test(before.slice(0, before.length - (end - start))) && !/\([^)]*$/.test(before);
  const suggestions = names.map(({ name, form, role, heading, meaning }, index) => {
    let stop = 0;
    const snippet = form.replace(/[$}\\]/g, '\\$&').replace(/‹(.*?)›/g, (_, hint: string) => `\${${++stop}:${hint}}`);
    return {
      label: { label: name, description: role },
      kind: KINDS[role],
      detail: heading,
      documentation: meaning,
      insertText: isBare && isWhole && /[,[]/.test(form) ? `"${snippet}"` : snippet,
      insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
      sortText: `${index}`.padStart(5, '0'),
      range: rangeOf(model, { start, end }),
    };
  });
  return { suggestions };
}

function rename(
  model: Model,
  position: monaco.Position,
  text: string,
): monaco.languages.WorkspaceEdit & monaco.languages.Rejection {
  const declared = mentionUnder(model, position)?.name.declared;
  if (declared?.source !== sourceOf(model)) return { edits: [], rejectReason: 'This file does not declare that name.' };
  if (!text.split('.').every(isPlainName))
    return { edits: [], rejectReason: 'Use letters, digits and "_", and no digit first.' };
  return { edits: usesOf(model, position).map((range) => textEdit(model, range, text)) };
}

function textEdit(model: Model, range: monaco.IRange, text: string): monaco.languages.IWorkspaceTextEdit {
  return { resource: model.uri, versionId: model.getVersionId(), textEdit: { range, text } };
}

function fixes(model: Model, markers: readonly monaco.editor.IMarkerData[]): monaco.languages.CodeActionList {
  const actions = markers.flatMap((marker) => {
    const meant = /Did you mean "([^"]+)"\?/.exec(marker.message)?.[1];
    if (meant === undefined) return [];
    const edit = { edits: [textEdit(model, marker, meant)] };
    return [{ title: `Change to ${meant}`, kind: 'quickfix', diagnostics: [marker], isPreferred: true, edit }];
  });
  return { actions, dispose: () => undefined };
}

/** Five numbers a word, each place counted from the one before. */
function colours(model: Model): Uint32Array {
  const data: number[] = [];
  let [line, column, reached] = [1, 1, 0];
  for (const { start, end, name } of mentionsOf(model)) {
    const at = model.getPositionAt(start);
    if (start < reached || model.getPositionAt(end).lineNumber !== at.lineNumber) continue;
    data.push(
      at.lineNumber - line,
      at.column - (at.lineNumber === line ? column : 1),
      end - start,
      ROLES.indexOf(name.role),
      0,
    );
    [line, column, reached] = [at.lineNumber, at.column, end];
  }
  return Uint32Array.from(data);
}
