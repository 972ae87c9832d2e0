import { sceneToSvg } from '../../shared/diagram/svg.ts';
import { THEMES } from '../../shared/diagram/theme.ts';
import { useTheme } from '../state/theme.ts';
import { settledScene } from './scene-store.ts';

/** The diagram that the canvas shows, as SVG. */
export async function currentSvg(): Promise<string> {
  const scene = await settledScene();
  if (!scene) throw new Error('The canvas has no diagram to export.');
  return sceneToSvg(scene, THEMES[useTheme.getState().theme]);
}
