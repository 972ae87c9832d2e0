/** Saves a document as a project, or as a HUGR in any of the envelope's formats. */

import { fail, ok, type Result } from '../base/result.ts';
import { encodeText } from '../base/text.ts';
import type { Document, EnvelopeFormat, Origin } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { carriedExtensions } from './carried-extensions.ts';
import { sealEnvelope } from './envelope/envelope.ts';
import { savedMetadata } from './extras.ts';
import { Fault, quoted } from './fault.ts';
import { extensionJson } from './json/extensions.ts';
import { printJson } from './json/json.ts';
import { moduleJsonText } from './json/write-module.ts';
import { Loader } from './loader.ts';
import { graphLosses, packageLosses } from './losses.ts';
import { differences } from './model/differences.ts';
import { exportModule } from './model/export.ts';
import { importModule } from './model/import.ts';
import type { ModelModule } from './model/table.ts';
import { writeBinaryModel } from './model/write-binary.ts';
import { writeProject } from './project/write.ts';
import { Resolver } from './resolver.ts';
import { printModel } from './text/print.ts';
import { Unwritable } from './unwritable.ts';

export interface Written {
  readonly bytes: Uint8Array;
  /** What the format left out or changed, as sentences. */
  readonly losses: readonly string[];
}

export interface WriteError {
  readonly code: string;
  /** Whole sentences, without the file's name. */
  readonly message: string;
  readonly module?: number;
  readonly node?: NodeId;
}

/** `prepareFormats` must have finished. The same document always gives the same bytes. */
export function writeDocument(document: Document, origin: Origin): Result<Written, WriteError> {
  if (origin.kind === 'project') return ok({ bytes: writeProject(document), losses: [] });
  const { format, compressed } = origin;
  const writer = new PackageWriter(document, format);
  try {
    return ok({ bytes: sealEnvelope(format, compressed, writer.payload()), losses: writer.losses });
  } catch (error) {
    if (error instanceof Unwritable) return fail(writer.refusal(error));
    if (error instanceof Fault) return fail({ code: 'unwritable', message: error.message });
    throw error;
  }
}

class PackageWriter {
  readonly losses: string[];
  private readonly document: Document;
  private readonly format: EnvelopeFormat;
  /** The module being written. */
  private module = 0;

  constructor(document: Document, format: EnvelopeFormat) {
    this.document = document;
    this.format = format;
    this.losses = packageLosses(document, format);
  }

  /** The parts of the payload, in order. */
  payload(): Uint8Array[] {
    const { document } = this;
    const extensions = (): string => printJson(carriedExtensions(document).map(extensionJson));
    const models = (): ModelModule[] => this.eachModule((hugr) => this.model(hugr));
    switch (this.format) {
      case 'model':
        return [writeBinaryModel(models())];
      case 'model-exts':
        return [writeBinaryModel(models()), encodeText(extensions())];
      case 's-expression':
        return [encodeText(printModel(models()))];
      case 's-expression-exts':
        // The reference allows no space before `(hugr`.
        return [encodeText(extensions() + printModel(models()))];
      case 'json': {
        const modules = this.eachModule((hugr) => moduleJsonText(hugr, savedMetadata(document, this.module)));
        return [encodeText(`{"modules":[${modules}],"extensions":${extensions()}}`)];
      }
    }
  }

  refusal({ message, node }: Unwritable): WriteError {
    const { module, format, document } = this;
    const of = document.modules.length > 1 ? ` of module ${module}` : '';
    const title = node === undefined ? '' : quoted(nodeTitle(document.modules[module].hugr, node));
    const subject = node === undefined ? `the graph${of}` : `node ${node}${of}, ${title}`;
    const remedy = `Mend that, or save as ${format === 'json' ? '' : 'JSON or as '}a project.`;
    const text = `This format cannot hold ${subject}. ${message} ${remedy}`;
    return { code: 'unwritable', message: text, module, ...(node === undefined ? {} : { node }) };
  }

  private eachModule<T>(write: (hugr: Hugr) => T): T[] {
    return this.document.modules.map(({ hugr }, module) => {
      this.module = module;
      return write(hugr);
    });
  }

  /** The model is read back before it is written: a file that would not open must never replace one that does. */
  private model(hugr: Hugr): ModelModule {
    const { document, module } = this;
    const metadataOf = savedMetadata(document, module);
    const model = exportModule(hugr, metadataOf);
    let copy: Hugr;
    try {
      copy = importModule(model, new Resolver(document.registry), new Loader());
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      // The copy numbers its nodes differently.
      throw new Unwritable(error.message.replace(/^Node \d+: /, '').replace(/nodes \d+ and \d+/, 'two nodes'));
    }
    const where = document.modules.length > 1 ? module : undefined;
    this.losses.push(...graphLosses(differences(hugr, metadataOf, copy), where));
    return model;
  }
}
