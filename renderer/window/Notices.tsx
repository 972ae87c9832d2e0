import { X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { dismiss, type Notice, useNotices } from '../state/notices.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { SeverityIcon } from '../ui/SeverityIcon.tsx';

const SHOWN_MS = { info: 6000, error: 10_000 };

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices">
      {notices.map((notice) => (
        <NoticeCard key={notice.id} {...notice} />
      ))}
    </div>
  );
}

function NoticeCard({ id, severity, text, action }: Notice): ReactNode {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const timer = held ? undefined : setTimeout(() => dismiss(id), SHOWN_MS[severity]);
    return () => clearTimeout(timer);
  }, [id, severity, held]);
  return (
    <div
      className="notice"
      role={severity === 'error' ? 'alert' : 'status'}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
    >
      <SeverityIcon severity={severity} />
      <div>
        <p>{text}</p>
        {action && (
          <button
            type="button"
            className="button small"
            onClick={() => {
              dismiss(id);
              action.run();
            }}
          >
            {action.title}
          </button>
        )}
      </div>
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
    </div>
  );
}
