import './licences.css';
import { type ReactNode, useEffect, useState } from 'react';
import { NOTICE_RULE, NOTICES_FILE } from '../../shared/base/notices.ts';
import { fail, ok, type Result } from '../../shared/base/result.ts';
import { Modal } from '../ui/Modal.tsx';

async function readSections(): Promise<Result<string[], string>> {
  try {
    const reply = await fetch(NOTICES_FILE);
    return reply.ok ? ok((await reply.text()).split(NOTICE_RULE)) : fail(`status ${reply.status}`);
  } catch (error) {
    return fail(error instanceof Error ? error.message : String(error));
  }
}

/** Portloom's licence, and those of the libraries and fonts that the build put in the page. */
export function LicenceSheet(): ReactNode {
  const [sections, setSections] = useState<Result<string[], string>>();
  useEffect(() => void readSections().then(setSections), []);
  return (
    <Modal title="Licences" description="The terms of Portloom, and of the libraries and fonts in it.">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and is empty when it takes the focus. */}
      <div className="licences" tabIndex={0} aria-busy={!sections}>
        {sections?.ok === false && (
          <p role="alert">
            {NOTICES_FILE} could not be read ({sections.error}).
          </p>
        )}
        {sections?.ok &&
          sections.value.map((section) => {
            const [heading] = section.split('\n', 1);
            return (
              <details key={heading}>
                <summary>{heading}</summary>
                <pre>{section.slice(heading.length + 2)}</pre>
              </details>
            );
          })}
      </div>
    </Modal>
  );
}
