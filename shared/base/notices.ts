/** The file of licences that the build leaves in each folder of `dist`, and that the Help menu shows. */

export const NOTICES_FILE: string = 'NOTICES.txt';

/** Stands between sections. A section's first line names its package, and the rest is the terms. */
export const NOTICE_RULE: string = `\n\n${'#'.repeat(100)}\n\n`;
