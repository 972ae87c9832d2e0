import type { editor } from 'monaco-editor/editor';
import { THEMES, type ThemeName, type Token } from '../../../shared/diagram/theme.ts';

/** By the names that Monaco's YAML grammar gives, in which a key is a `type`. */
const SYNTAX: Readonly<Record<string, Token>> = {
  '': 'text',
  type: 'accent',
  'string.yaml': 'text',
  string: 'text',
  number: 'family-memory',
  'number.hex': 'family-memory',
  keyword: 'family-measure',
  namespace: 'family-logic',
  tag: 'family-logic',
  comment: 'text-muted',
  delimiter: 'text-muted',
  operators: 'text-muted',
};

export function monacoTheme(name: ThemeName): editor.IStandaloneThemeData {
  const theme = THEMES[name];
  const brackets = [1, 2, 3].map((level) => [`editorBracketHighlight.foreground${level}`, theme['text-muted']]);
  return {
    base: name === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(SYNTAX).map(([token, colour]) => ({ token, foreground: theme[colour] })),
    colors: {
      ...Object.fromEntries(brackets),
      foreground: theme.text,
      focusBorder: theme.accent,
      'editor.background': theme.panel,
      'editor.foreground': theme.text,
      'editor.lineHighlightBackground': `${theme.hover}80`,
      'editor.lineHighlightBorder': `${theme.hover}00`,
      'editor.selectionBackground': `${theme.accent}40`,
      'editor.inactiveSelectionBackground': `${theme.accent}24`,
      'editorCursor.foreground': theme.accent,
      'editorLineNumber.foreground': theme['text-muted'],
      'editorLineNumber.activeForeground': theme.text,
      'editorIndentGuide.background1': theme.border,
      'editorIndentGuide.activeBackground1': theme['border-strong'],
      'editorBracketMatch.background': theme['accent-soft'],
      'editorBracketMatch.border': theme['border-strong'],
      'editorError.foreground': theme.error,
      'editorWarning.foreground': theme.warning,
      'editorWidget.background': theme.raised,
      'editorWidget.border': theme['border-strong'],
      'editorSuggestWidget.selectedBackground': theme['accent-soft'],
      'editorSuggestWidget.selectedForeground': theme.text,
      'editorSuggestWidget.selectedIconForeground': theme.text,
      'editorSuggestWidget.focusHighlightForeground': theme.accent,
      'list.highlightForeground': theme.accent,
      'list.hoverBackground': theme.hover,
      'textLink.foreground': theme.accent,
      'input.background': theme.field,
      'input.border': theme.border,
      'menu.background': theme.raised,
      'menu.foreground': theme.text,
      'menu.selectionBackground': theme['accent-soft'],
      'menu.selectionForeground': theme.text,
      'scrollbarSlider.background': `${theme['border-strong']}80`,
      'scrollbarSlider.hoverBackground': theme['border-strong'],
    },
  };
}
