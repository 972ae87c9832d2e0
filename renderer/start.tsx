import { followProgram } from './canvas/following.ts';
import { followScene } from './canvas/scene-store.ts';
import { listenForPaste } from './commands/clipboard.ts';
import { followDisk } from './state/reloading.ts';
import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/bars.css';
import { createRoot } from 'react-dom/client';
import { listenForKeys } from './commands/keyboard.ts';
import { keepBackups } from './state/backups.ts';
import { useEditor } from './state/editor.ts';
import { startEngine } from './state/engine.ts';
import { offerRecovery } from './state/recovery.ts';
import { followTheme } from './state/theme.ts';
import { showDocument } from './state/view.ts';
import { Guard } from './ui/Guard.tsx';
import { serveHost } from './window/serve-host.ts';
import { Window } from './window/Window.tsx';

// First, so that it hears of an edit even if another listener throws.
keepBackups();
followTheme();
showDocument(useEditor.getState().document);
followScene();
startEngine();
followProgram();
serveHost();
listenForKeys();
listenForPaste();
followDisk();
void offerRecovery();

const root = document.getElementById('root');
if (root)
  createRoot(root).render(
    <Guard name="window">
      <Window />
    </Guard>,
  );
