/** A YAML extension file as a project holds it. */
export interface ExtensionSource {
  /** Its file name, unique in the project. */
  readonly name: string;
  /** As typed, faults and all. */
  readonly text: string;
  /** While `text` has errors: the last text that had none, whose definitions stay in force. */
  readonly lastGood?: string;
  /** Copies of the HUGR files that its lowerings name, so that the project needs nothing beside it. */
  readonly files?: readonly Attachment[];
}

/** `name` is as the YAML writes it. `data` is base64, and never compressed. A `fault` is a sentence, and is not saved. */
export type Attachment = { readonly name: string } & ({ readonly data: string } | { readonly fault: string });
