/** The layered layout and the router, for what is too large for ELK and for the page's thread. */

import { expose } from 'comlink';
import { Arranger } from '../../shared/diagram/layout/arranger.ts';

expose(new Arranger(async () => undefined));
