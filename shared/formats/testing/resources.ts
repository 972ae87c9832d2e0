import { readFile } from 'node:fs/promises';
import type { LoadResource } from '../picture/resources.ts';

const PATHS = {
  sans: 'assets/fonts/Inter-Regular.ttf',
  sansBold: 'assets/fonts/Inter-SemiBold.ttf',
  mono: 'assets/fonts/JetBrainsMono-Regular.ttf',
  monoBold: 'assets/fonts/JetBrainsMono-SemiBold.ttf',
  symbols: 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
  rasteriser: 'node_modules/@resvg/resvg-wasm/index_bg.wasm',
};

export const loadResource: LoadResource = (name) => readFile(new URL(`../../../${PATHS[name]}`, import.meta.url));
