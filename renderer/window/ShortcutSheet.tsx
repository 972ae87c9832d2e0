import type { ReactNode } from 'react';
import { isMac, spell } from '../commands/keys.ts';
import { commandsByMenu } from '../commands/menus.ts';
import { commandOf } from '../commands/table.ts';
import { Modal } from '../ui/Modal.tsx';

const GESTURES: readonly (readonly [string, string])[] = [
  ['Pan', 'Scroll, or middle-drag'],
  ['Pan with the left button', 'Space+drag'],
  ['Zoom', 'Mod+wheel, or pinch'],
  ['Select several', 'Drag a box, or Shift+click'],
  ['Search and add', 'Double-click the canvas'],
  ['Wire', 'Drag or click port to port'],
  ['Add what fits a wire', 'Drop the wire on the canvas'],
  ['Add a port to a region', 'Drop a wire on its +'],
  ['Move a wire’s end', 'Drag the wire'],
  ['Disconnect', 'Alt+click a port'],
  ['Splice a node in', 'Drop it on a wire'],
  ['Move between regions', 'Drag over the border'],
  ['Drag without guides', 'Alt+drag'],
  ['Go into a region', 'Double-click it'],
];

/** The keys of every command that has some, and what the pointer does. */
export function ShortcutSheet(): ReactNode {
  const spelt = (keys: string): string => spell(keys, isMac());
  const sections: [string, (readonly [string, string])[]][] = [
    [
      'Pointer',
      GESTURES.map(([title, gesture]) => [title, gesture.replace('Mod', spelt('Mod')).replace('Alt', spelt('Alt'))]),
    ],
    ...commandsByMenu().map(([menu, ids]): [string, [string, string][]] => [
      menu,
      ids
        .map(commandOf)
        .flatMap(({ title, keys }): [string, string][] =>
          keys ? [[title.replace('…', ''), keys.map(spelt).join(' or ')]] : [],
        ),
    ]),
  ];
  return (
    <Modal
      title="Shortcuts and gestures"
      description="Keys without a modifier work while no text field has the focus. Escape closes this."
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else that takes the focus. */}
      <div className="shortcuts" tabIndex={0}>
        {sections.map(([heading, rows]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            {rows.map(([title, keys]) => (
              <p key={title}>
                {title} <kbd>{keys}</kbd>
              </p>
            ))}
          </section>
        ))}
      </div>
    </Modal>
  );
}
