/** Copying into a source the HUGR files that its lowerings name. */

import type { Result } from '../base/result.ts';
import { decodeText } from '../base/text.ts';
import { loweringFiles } from '../extensions/lowering.ts';
import type { Attachment, ExtensionSource } from '../extensions/source.ts';
import { isEnvelope, openEnvelope, sealEnvelope } from './envelope/envelope.ts';
import { prepareZstd } from './envelope/zstd.ts';
import { Fault } from './fault.ts';
import { bytesJson } from './json/base64.ts';
import { isModelText } from './text/contents.ts';

type Fetch = (name: string) => Promise<Result<Uint8Array, { readonly message: string }>>;

async function withAttachments(source: ExtensionSource, fetch: Fetch): Promise<ExtensionSource> {
  const files: Attachment[] = [];
  for (const name of loweringFiles(source.text)) {
    const read = await fetch(name);
    files.push(read.ok ? await attachmentOf(name, read.value) : { name, fault: read.error.message });
  }
  return files.length > 0 ? { ...source, files } : source;
}

/** Only a HUGR is copied: a YAML file must not be able to smuggle another file of the user's into what is saved. */
export async function attachmentOf(name: string, bytes: Uint8Array): Promise<Attachment> {
  if (!isEnvelope(bytes)) {
    const text = decodeText(bytes);
    const isHugr = text.ok && (isModelText(text.value) || /^\s*\{.*"edges"/s.test(text.value));
    return isHugr ? { name, data: bytesJson(bytes) } : { name, fault: `${name} is not a HUGR.` };
  }
  await prepareZstd();
  try {
    const { format, payload } = openEnvelope(bytes);
    return { name, data: bytesJson(sealEnvelope(format, false, [payload])) };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { name, fault: `${name}: ${error.message}` };
  }
}

/** Gives their files to those of the sources that came from these YAML files. */
export async function attachAll(
  sources: readonly ExtensionSource[],
  given: readonly { readonly bytes: Uint8Array; readonly fetch: Fetch }[],
): Promise<readonly ExtensionSource[]> {
  if (sources.length === 0) return sources;
  const texts = given.map(({ bytes }) => decodeText(bytes));
  return Promise.all(
    sources.map((source) => {
      const origin = given[texts.findIndex((text) => text.ok && text.value === source.text)];
      return origin ? withAttachments(source, origin.fetch) : source;
    }),
  );
}
