import './waveform.css';
import { X, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { encodeText } from '../../../shared/base/text.ts';
import { formatWord } from '../../../shared/circuit/radix.ts';
import { signalOf, standingTraces, type Trace, traceKey } from '../../../shared/circuit/traces.ts';
import type { Document } from '../../../shared/document/document.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { showExport } from '../../export/choices.ts';
import { useEditor } from '../../state/editor.ts';
import { notify } from '../../state/notices.ts';
import { exportFile } from '../../state/saving.ts';
import { askEngine, control, shownCircuit, useSimulation, useWave } from '../../state/simulation.ts';
import { revealInUse, useView } from '../../state/view.ts';
import { isSame, labelOf, toggleTrace, useWatches, useWatchState } from '../../state/watches.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { MenuButton } from '../../ui/MenuButton.tsx';
import { ValueRadix } from '../inspector/PortList.tsx';
import { RULER_PX } from './draw-wave.ts';
import { WaveCanvas } from './WaveCanvas.tsx';

const SPANS = { least: 8, most: 16_384 };
/** Until the user zooms, a tick is wide enough for a byte in decimal. */
const TICK_PX = 28;
const lastSpans = new WeakMap<Document, number>();

/** The circuit's ports and probes, and whatever the user added, over time. The cursor is the tick that the window shows. */
export function WaveformPanel(): ReactNode {
  const { document, revision } = useEditor();
  const hugr = useView((view) => view.hugr);
  const top = useView(() => shownCircuit()?.region);
  const added = useWatches().traces;
  const radix = useWatchState((state) => state.radix);
  const { tick, earliest, latest } = useSimulation((state) => state.frame);
  const [, setZoomed] = useState(0);
  const [width, setWidth] = useState(0);
  const span = lastSpans.get(document) ?? Math.max(SPANS.least, Math.floor(width / TICK_PX));
  // biome-ignore lint/correctness/useExhaustiveDependencies: the document changes in place, and `revision` says when.
  const probes = useMemo(() => {
    const standing = top === undefined ? [] : standingTraces(hugr, document.registry, top);
    return [...new Map([...standing, ...added].map((trace) => [traceKey(trace), trace])).values()];
  }, [hugr, top, added, revision]);
  const labels = useMemo(() => probes.map(labelOf), [probes]);
  const wave = useWave(useMemo(() => ({ probes, span }), [probes, span]));

  /** Keeps the tick `around` where it is in the window. */
  const zoom = (factor: number, around = tick): void => {
    const from = wave?.from ?? 0;
    const next = Math.max(SPANS.least, Math.min(SPANS.most, Math.round(span * factor)));
    lastSpans.set(document, next);
    setZoomed((count) => count + 1);
    const place = Math.max(0, Math.min(1, (around + 0.5 - from) / span));
    control({ kind: 'pan', from: Math.ceil(around - place * (next - 1)) });
  };
  const exportPicture = (): void => {
    const ticks = wave?.traces.reduce((most, trace) => Math.max(most, trace.ok ? trace.value.length : 0), 0);
    if (!wave || !ticks || top === undefined)
      notify('error', 'No tick of a run is in view, so there is nothing to draw.');
    else {
      const traces = wave.traces.map((values, row) => ({ name: labels[row], bits: probes[row].width, values }));
      showExport({ title: nodeTitle(hugr, top), first: wave.first, ticks, radix, traces });
    }
  };
  if (probes.length === 0)
    return (
      <p className="empty">
        Select a wire and press W to see it here. Switches, displays and probes appear by themselves.
      </p>
    );
  return (
    <div className="waveform">
      <div className="panel-bar">
        <IconButton
          icon={ZoomIn}
          label="Zoom in on the waveform"
          disabled={span === SPANS.least}
          onClick={() => zoom(0.5)}
        />
        <IconButton
          icon={ZoomOut}
          label="Zoom out of the waveform"
          disabled={span === SPANS.most}
          onClick={() => zoom(2)}
        />
        <input
          type="range"
          aria-label="Tick in the run"
          min={earliest}
          max={latest}
          value={tick}
          onChange={({ target }) => control({ kind: 'seek', tick: target.valueAsNumber })}
        />
        <ValueRadix />
        <MenuButton
          label="Export"
          items={[
            { title: 'As SVG, PNG or PDF…', run: exportPicture },
            ...(['vcd', 'csv'] as const).map((format) => ({
              title: `As ${format.toUpperCase()}…`,
              run: () => exportWave(format, probes),
            })),
          ]}
        />
      </div>
      <div className="wave-rows scrolls">
        <ul aria-label="Traces" style={{ paddingTop: RULER_PX }}>
          {probes.map((trace, row) => {
            const values = wave?.traces[row];
            const value = values?.ok && wave ? values.value[tick - wave.first] : undefined;
            const label = labels[row];
            return (
              <li key={traceKey(trace)}>
                <button type="button" title={label} onClick={() => revealInUse(trace.instance, trace.node)}>
                  <bdi>{label}</bdi>
                </button>
                <b className="mono">{value === undefined ? '' : formatWord(value, trace.width, radix)}</b>
                {added.some((other) => isSame(other, trace)) && (
                  <IconButton icon={X} label={`Remove ${label}`} onClick={() => toggleTrace(trace)} />
                )}
              </li>
            );
          })}
        </ul>
        <WaveCanvas
          wave={wave}
          widths={probes.map((probe) => probe.width)}
          span={span}
          width={width}
          onWidth={setWidth}
          onZoom={zoom}
        />
      </div>
    </div>
  );
}

async function exportWave(format: 'vcd' | 'csv', probes: readonly Trace[]): Promise<void> {
  const signals = probes.map((trace) => signalOf(useView.getState().hugr, trace));
  const answer = await askEngine({ kind: 'waveform', format, probes, signals });
  if (!answer.ok) return notify('error', answer.error);
  const { text, from, to } = answer.value;
  const ticks = `ticks ${from.toLocaleString('en')} to ${(to - 1).toLocaleString('en')}`;
  return exportFile({ name: format.toUpperCase(), extensions: [format] }, encodeText(text), `, with ${ticks}`);
}
