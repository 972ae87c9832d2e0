import type { ReactNode } from 'react';
import { useMemo, useState } from 'react';
import { cut } from '../../shared/diagram/text.ts';
import { isDeviceDef } from '../../shared/extensions/device/device.ts';
import { addItem, itemsAt, useLanding } from '../canvas/adding.ts';
import { toClient } from '../canvas/camera.ts';
import { ItemIcon } from '../panels/OpIcon.tsx';
import { matching } from '../state/items.ts';
import { MOST_CHOICES, Picker } from '../ui/Picker.tsx';

const MOST_HINTED = 3;

/** The search on the canvas. At the end of a wire, or on one, it offers only what fits. */
export function AddPicker(): ReactNode {
  const landing = useLanding();
  const [query, setQuery] = useState('');
  const [at] = useState(() => toClient(landing.at));
  const items = useMemo(() => itemsAt(landing), [landing]);
  const found = matching(items, query);
  const type = landing.from?.port.type;
  // An operation with no type parameters fits because it was made for this type, so it is the likely next step.
  const apt = landing.from ? items.filter(({ def }) => def?.params.length === 0).map(({ name }) => name) : [];
  const hint = apt.length > 0 && apt.length <= MOST_HINTED ? ` Try ${apt.join(' or ')} first.` : '';
  return (
    <Picker
      title="Add"
      placeholder={landing.wire ? 'Insert into this wire…' : type ? `Add what fits ${cut(type, 30)}…` : 'Add…'}
      query={query}
      onQuery={setQuery}
      at={at}
      choices={found.slice(0, MOST_CHOICES).map((item) => ({
        id: item.id,
        icon: <ItemIcon item={item} />,
        title: item.name,
        detail: item.description,
        aside: item.def && !isDeviceDef(item.def) && <kbd>{item.group}</kbd>,
        pick: () => addItem(item, landing),
      }))}
      note={found.length === 0 ? `Nothing that fits here matches.${hint}` : undefined}
    />
  );
}
