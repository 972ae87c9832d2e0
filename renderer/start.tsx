import { followScene } from './canvas/scene-store.ts';
import { listenForPaste } from './commands/clipboard.ts';
import { followDisk } from './state/reloading.ts';
import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/base.css';
import './styles/controls.css';
import { createRoot } from 'react-dom/client';
import { listenForKeys } from './commands/keyboard.ts';
import { useEditor } from './state/editor.ts';
import { startEngine } from './state/engine.ts';
import { followTheme } from './state/theme.ts';
import { showDocument } from './state/view.ts';
import { serveHost } from './window/serve-host.ts';
import { Window } from './window/Window.tsx';

followTheme();
showDocument(useEditor.getState().document);
followScene();
startEngine();
serveHost();
listenForKeys();
listenForPaste();
followDisk();

const root = document.getElementById('root');
if (root) createRoot(root).render(<Window />);
