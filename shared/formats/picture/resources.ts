/** The files that PNG and PDF are made with. The page and the command each read them in their own way. */

export type FontName = 'sans' | 'sansBold' | 'mono' | 'monoBold' | 'symbols';
export type ResourceName = FontName | 'rasteriser';
export type LoadResource = (name: ResourceName) => Promise<Uint8Array>;
