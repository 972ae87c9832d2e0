import { sceneFigure } from '../../shared/diagram/figure.ts';
import { figureToSvg } from '../../shared/diagram/svg.ts';
import { useTheme } from '../state/theme.ts';
import { settledScene } from './scene-store.ts';

/** The diagram that the canvas shows, as SVG. */
export async function currentSvg(): Promise<string> {
  const scene = await settledScene();
  if (!scene) throw new Error('The canvas has no diagram to export.');
  return figureToSvg(sceneFigure(scene), useTheme.getState());
}
