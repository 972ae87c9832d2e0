/** Where the build puts the files that PNG and PDF are made with. */

import rasteriser from '@resvg/resvg-wasm/index_bg.wasm?url';
import symbols from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url';
import type { ResourceName } from '../shared/formats/picture/resources.ts';
import sans from './fonts/Inter-Regular.ttf?url';
import sansBold from './fonts/Inter-SemiBold.ttf?url';
import mono from './fonts/JetBrainsMono-Regular.ttf?url';
import monoBold from './fonts/JetBrainsMono-SemiBold.ttf?url';

export const RESOURCE_URLS: Readonly<Record<ResourceName, string>> = {
  sans,
  sansBold,
  mono,
  monoBold,
  symbols,
  rasteriser,
};
