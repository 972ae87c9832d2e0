/** What the user has chosen in the export dialog. It is kept until the window closes. */

import { create } from 'zustand';
import type { ThemeName } from '../../shared/diagram/theme.ts';
import type { Waveform } from '../../shared/diagram/wave-figure.ts';
import { PNG_SCALES } from '../../shared/formats/picture/page.ts';
import { showDialog } from '../state/dialogs.ts';
import { flush } from '../state/editor.ts';
import { useView } from '../state/view.ts';

export const FORMATS = {
  svg: { title: 'SVG', name: 'SVG image' },
  png: { title: 'PNG', name: 'PNG image' },
  pdf: { title: 'PDF', name: 'PDF document' },
  dot: { title: 'DOT', name: 'Graphviz graph' },
  mmd: { title: 'Mermaid', name: 'Mermaid flowchart' },
} as const;
export type Format = keyof typeof FORMATS;

/** What is drawn. */
export interface Subject {
  readonly scope: 'module' | 'region' | 'selection';
  /** `shown` opens the regions that are open on the canvas, and `readable` those that the command line would. */
  readonly depth: 'shown' | 'readable' | 'all' | number;
  readonly types: boolean;
  readonly numbers: boolean;
  readonly values: boolean;
}

export interface Choices extends Subject {
  readonly format: Format;
  readonly hasTitle: boolean;
  /** Empty for the name of what is drawn. */
  readonly title: string;
  readonly theme: ThemeName;
  readonly transparent: boolean;
  readonly scale: number;
  /** Drawn in place of the graph. */
  readonly waveform: Waveform | undefined;
}

export const useChoices = create<Choices>(() => ({
  format: 'svg',
  hasTitle: true,
  title: '',
  scope: 'region',
  depth: 'shown',
  types: false,
  numbers: false,
  values: false,
  theme: 'light',
  transparent: false,
  scale: PNG_SCALES.usual,
  waveform: undefined,
}));

/** As a figure takes it. */
export function titleOf({ hasTitle, title }: Choices): string | undefined {
  return hasTitle ? title.trim() || undefined : '';
}

/** The selection if there is one, and otherwise the region in view. */
export function scopeAtHand(): Subject['scope'] {
  return useView.getState().selectedNodes.size > 0 ? 'selection' : 'region';
}

export function showExport(waveform?: Waveform): void {
  flush();
  const { format } = useChoices.getState();
  // A node is often left selected by chance, and is seldom worth a picture by itself.
  const scope = useView.getState().selectedNodes.size > 1 ? 'selection' : 'region';
  useChoices.setState({
    waveform,
    scope,
    title: '',
    format: waveform && (format === 'dot' || format === 'mmd') ? 'svg' : format,
  });
  showDialog('export');
}
