import { Engine, type EngineRequest } from './engine.ts';

const engine = new Engine((report) => postMessage(report));
addEventListener('message', (event: MessageEvent<EngineRequest>) => engine.handle(event.data));
