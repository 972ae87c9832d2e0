/** Writes one figure as a file, and ends. */

import { RESOURCE_URLS } from '../../assets/picture-resources.ts';
import { fail, type Result } from '../../shared/base/result.ts';
import type { Figure } from '../../shared/diagram/figure.ts';
import type { ResourceName } from '../../shared/formats/picture/resources.ts';
import { type Exported, type PictureOptions, writePicture } from '../../shared/formats/picture/write.ts';

export interface PictureRequest {
  readonly figure: Figure;
  readonly options: PictureOptions;
}

export type PictureAnswer = Result<Exported, { readonly message: string }>;

self.onmessage = async ({ data: { figure, options } }: MessageEvent<PictureRequest>): Promise<void> => {
  const written = await writePicture(figure, options, load).catch((error: unknown) =>
    fail(`The picture could not be made: ${error instanceof Error ? error.message : error}.`),
  );
  self.postMessage((written.ok ? written : fail({ message: written.error })) satisfies PictureAnswer);
};

async function load(name: ResourceName): Promise<Uint8Array> {
  const reply = await fetch(RESOURCE_URLS[name]);
  if (!reply.ok) throw new Error(`${RESOURCE_URLS[name].split('/').at(-1)} is missing from the app`);
  return new Uint8Array(await reply.arrayBuffer());
}
