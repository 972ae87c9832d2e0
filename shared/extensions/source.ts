/** A YAML extension file as a project holds it. */
export interface ExtensionSource {
  /** Its file name, unique in the project. */
  readonly name: string;
  /** As typed, faults and all. */
  readonly text: string;
  /** While `text` has errors: the last text that had none, whose definitions stay in force. */
  readonly lastGood?: string;
}
