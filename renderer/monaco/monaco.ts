/** Monaco as Portloom sets it up: bundled workers, the schema of extension files, and the page's own colours. */

import * as monaco from 'monaco-editor/editor';
import 'monaco-editor/features/register.all';
import 'monaco-editor/languages/definitions/yaml/register';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import { conf as yamlRules } from 'monaco-editor/languages/definitions/yaml/yaml';
import { configureMonacoYaml } from 'monaco-yaml';
import { THEMES, type ThemeName } from '../../shared/diagram/theme.ts';
import { fileJsonSchema } from '../../shared/extensions/schema.ts';
import { useTheme } from '../state/theme.ts';
import { monacoTheme } from './monaco-theme.ts';
import YamlWorker from './yaml.worker.ts?worker';

const FONT = '"JetBrains Mono Variable"';
const FONT_SIZE = 12.5;

/** What the schema offers for a key that may be empty, or a map with any keys. */
const SCHEMA_NOISE = ['null', 'object', 'property'];

let prepared = false;

export function createEditor(container: HTMLElement): monaco.editor.IStandaloneCodeEditor {
  if (!prepared) prepare();
  prepared = true;
  return monaco.editor.create(container, {
    model: null,
    theme: `portloom-${useTheme.getState().theme}`,
    automaticLayout: true,
    // A plain text area is what the page's shortcuts and React Flow know to leave alone.
    editContext: false,
    fixedOverflowWidgets: true,
    fontFamily: `${FONT}, monospace`,
    fontSize: FONT_SIZE,
    lineHeight: 19,
    lineNumbersMinChars: 4,
    padding: { top: 8, bottom: 8 },
    minimap: { enabled: false },
    stickyScroll: { enabled: false },
    overviewRulerBorder: false,
    scrollBeyondLastLine: false,
    scrollbar: { useShadows: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
    quickSuggestions: { other: true, strings: true, comments: false },
    wordWrap: 'on',
    wrappingIndent: 'indent',
    wordBasedSuggestions: 'off',
    'semanticHighlighting.enabled': true,
    suggest: { snippetsPreventQuickSuggestions: false },
    // Enter ends a line even while a word is on offer; Tab accepts the offer.
    acceptSuggestionOnEnter: 'off',
    unicodeHighlight: { ambiguousCharacters: false },
    readOnlyMessage: { value: 'This file is built in. Copy it into the project to change it.' },
  });
}

function prepare(): void {
  globalThis.MonacoEnvironment = { getWorker: () => new EditorWorker() };
  for (const name of Object.keys(THEMES) as ThemeName[])
    monaco.editor.defineTheme(`portloom-${name}`, monacoTheme(name));
  useTheme.subscribe(({ theme }) => monaco.editor.setTheme(`portloom-${theme}`));
  // The keys of a list item line up under its first, not under the dash.
  const { Indent } = monaco.languages.IndentAction;
  yamlRules.onEnterRules?.unshift(
    { beforeText: /^\s*- [\p{L}_]+:\s*$/u, action: { indentAction: Indent, appendText: '  ' } },
    { beforeText: /^\s*- [\p{L}_]+: /u, action: { indentAction: Indent } },
  );
  // Monaco measures characters once, which may be before the font has arrived.
  void document.fonts.load(`${FONT_SIZE}px ${FONT}`).then(() => monaco.editor.remeasureFonts());

  // monaco-yaml starts its worker in a way that Monaco has dropped, so it is given a Monaco that still has it.
  const createWebWorker = ({ createData }: { createData?: unknown }): monaco.editor.MonacoWebWorker<object> => {
    const worker = new YamlWorker();
    worker.postMessage('ignore');
    worker.postMessage(createData);
    return monaco.editor.createWebWorker({ worker });
  };
  const registerCompletionItemProvider: typeof monaco.languages.registerCompletionItemProvider = (language, provider) =>
    monaco.languages.registerCompletionItemProvider(language, {
      ...provider,
      async provideCompletionItems(...question) {
        const list = await provider.provideCompletionItems(...question);
        return (
          list && { ...list, suggestions: list.suggestions.filter(({ label }) => !SCHEMA_NOISE.includes(`${label}`)) }
        );
      },
    });
  const adapted = {
    ...monaco,
    editor: { ...monaco.editor, createWebWorker },
    languages: { ...monaco.languages, registerCompletionItemProvider },
  };
  configureMonacoYaml(adapted as unknown as Parameters<typeof configureMonacoYaml>[0], {
    // The loader reports all that the schema would, and in better words.
    validate: false,
    hoverSchemaSource: false,
    format: { printWidth: 120 },
    schemas: [{ uri: 'portloom://schema/extension.json', fileMatch: ['*'], schema: fileJsonSchema() }],
  });
}
