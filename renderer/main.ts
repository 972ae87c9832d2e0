/** The page's entry. It is small, so that a worker reads the first file while the rest of the page loads. */

import { listenForFiles } from './state/arrivals.ts';

listenForFiles();
void import('./start.tsx');
