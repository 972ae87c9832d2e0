/** The version of the project format that is written, and the newest that is read. */
export const PROJECT_VERSION = 1;
