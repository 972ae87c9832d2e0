/** The sizes that the user dragged the panels to, in pixels, kept between runs. */

export type PanelName = 'left' | 'palette' | 'inspector' | 'dock';

const STORED = 'portloom.size.';

export function storedSize(panel: PanelName): number | undefined {
  const size = Number(localStorage.getItem(STORED + panel));
  return size > 0 ? size : undefined;
}

export function storeSize(panel: PanelName, size: number): void {
  localStorage.setItem(STORED + panel, `${Math.round(size)}`);
}
