/** ELK's own worker, which starts to listen when it is loaded. */

import 'elkjs/lib/elk-worker.min.js';
