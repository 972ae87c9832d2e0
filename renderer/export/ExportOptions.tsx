import { type ReactNode, useId } from 'react';
import { isPictureFormat } from '../../shared/formats/picture/write.ts';
import { shownCircuit } from '../state/simulation.ts';
import { useView } from '../state/view.ts';
import { type Choices, FORMATS, type Format, useChoices } from './choices.ts';

type Options<Key extends keyof Choices> = readonly (readonly [value: Choices[Key], title: string])[];

const SCALES = [0.5, 1, 2, 3, 4, 6, 8];
const LEVELS = [1, 2, 3, 4, 5];

export function ExportOptions(): ReactNode {
  const { format, waveform, hasTitle, title } = useChoices();
  const selected = useView((view) => view.selectedNodes.size);
  const formats = (Object.keys(FORMATS) as Format[]).filter((one) => !waveform || isPictureFormat(one));
  return (
    <div className="export-options">
      <Select label="Format" name="format" options={formats.map((one) => [one, FORMATS[one].title])} />
      {format === 'png' && <Select label="Scale" name="scale" options={SCALES.map((one) => [one, `${one}×`])} />}
      {!waveform && (
        <>
          <Select
            label="Draw"
            name="scope"
            options={[
              ['module', 'The whole graph'],
              ['region', 'This region'],
              ...(selected > 0 ? [['selection', `The selection (${selected})`] as const] : []),
            ]}
          />
          <Select
            label="Depth"
            name="depth"
            options={[
              ['shown', 'As on the canvas'],
              ['readable', 'Automatic'],
              [0, 'Regions closed'],
              ...LEVELS.map((level) => [level, level === 1 ? '1 level open' : `${level} levels open`] as const),
              ['all', 'All open'],
            ]}
          />
        </>
      )}
      <Select
        label="Theme"
        name="theme"
        options={[
          ['light', 'Light'],
          ['dark', 'Dark'],
        ]}
      />
      <Check label="Heading" name="hasTitle" />
      {hasTitle && (
        <input
          className="input"
          aria-label="Text of the heading"
          placeholder="The name of what is drawn"
          value={title}
          onChange={({ target }) => useChoices.setState({ title: target.value })}
        />
      )}
      <Check label="Transparent background" name="transparent" isOffered={format !== 'mmd'} />
      {!waveform && (
        <>
          <Check label="Types on wires" name="types" />
          <Check label="Node numbers" name="numbers" />
          {shownCircuit() && <Check label="Values in this tick" name="values" />}
        </>
      )}
    </div>
  );
}

interface SelectProps<Key extends keyof Choices> {
  readonly label: string;
  readonly name: Key;
  readonly options: Options<Key>;
}

function Select<Key extends keyof Choices>({ label, name, options }: SelectProps<Key>): ReactNode {
  const id = useId();
  const chosen = useChoices((choices) => choices[name]);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        className="input"
        value={`${chosen}`}
        onChange={({ target }) => useChoices.setState({ [name]: options[target.selectedIndex][0] })}
      >
        {options.map(([value, title]) => (
          <option key={title} value={`${value}`}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}

interface CheckProps {
  readonly label: string;
  readonly name: 'hasTitle' | 'transparent' | 'types' | 'numbers' | 'values';
  readonly isOffered?: boolean;
}

function Check({ label, name, isOffered = true }: CheckProps): ReactNode {
  const isChosen = useChoices((choices) => choices[name]);
  return (
    <label className="check">
      <input
        type="checkbox"
        disabled={!isOffered}
        checked={isChosen && isOffered}
        onChange={({ target }) => useChoices.setState({ [name]: target.checked })}
      />
      {label}
    </label>
  );
}
