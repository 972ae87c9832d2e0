/** The messages between the preload and the main process. Both sides take their names from here. */

/** From the page, with an answer. */
export type Request =
  | 'open-file'
  | 'open-dropped'
  | 'read-file'
  | 'stamp-of'
  | 'read-beside'
  | 'synthesise'
  | 'write-file'
  | 'save-file-as'
  | 'recent-files'
  | 'write-backup'
  | 'drop-backup'
  | 'left-backups'
  | 'take-backup'
  | 'startup-extensions';

/** From the page, without one. */
export type Notice = 'listening' | 'set-menus' | 'set-typing' | 'set-dirty' | 'close-answer';

/** To the page. */
export type Push = 'open-request' | 'command' | 'close-request';

/** `unanswered` when the page has nobody to ask the user, or failed while asking. */
export const closeAnswers = ['close', 'stay', 'unanswered'] as const;
export type CloseAnswer = (typeof closeAnswers)[number];
