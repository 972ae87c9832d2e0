/** The measures of a node, which sizing and drawing must agree on. */

export const HEADER = 26;
export const FIRST_ROW = 40;
export const ROW = 20;
export const PADDING = 10;
/** The room before a region's title, for the chevron that opens it. */
export const CHEVRON = 24;
export const RADIUS = 7;
export const CHIP_HEIGHT = 15;
/** From a chip to the port that it feeds. */
export const CHIP_GAP = 9;
/** From a frame to what is in it. */
export const FRAME_PADDING = 20;
