/** The text of a NOTICES.txt: Portloom's licence, and a section for each bundled package. */

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { NOTICE_RULE } from '../../shared/base/notices.ts';
import { REMARKS } from './remarks.ts';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

const root = join(import.meta.dirname, '..', '..');
const LICENCE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notice)[^.]*(\.(md|txt|mit|bsd))?$/i;

const textOf = (...path: string[]): string =>
  readFileSync(join(...path), 'utf8')
    .replaceAll('\r\n', '\n')
    .replace(/^\n+/, '')
    .trimEnd();

/** The fonts in assets/fonts are made from these packages, and come under their terms. */
const FONT_SOURCES: Readonly<Record<string, string | undefined>> = {
  Inter: '@fontsource-variable/inter',
  JetBrainsMono: '@fontsource-variable/jetbrains-mono',
};

/** The folder of the package that a file comes from, or nothing for a file of Portloom's. */
export function packageFolderOf(file: string): string | undefined {
  const family = /assets[\\/]fonts[\\/](\w+)-\w+\.ttf/.exec(file)?.[1];
  const source = family && FONT_SOURCES[family];
  if (source) return join(root, 'node_modules', source);
  return /^\0?(.*node_modules\/(@[^/]+\/)?[^/]+)\//.exec(file.replaceAll('\\', '/'))?.[1];
}

export function noticesOf(packageFolders: Iterable<string>): string {
  const { version, license }: Manifest = JSON.parse(textOf(root, 'package.json'));
  const own = `Portloom ${version} (${license})\n\n${textOf(root, 'LICENSE')}`;
  const sections = new Set([...packageFolders].map(sectionOf));
  return `${[own, ...[...sections].sort()].join(NOTICE_RULE)}\n`;
}

/** Throws for a package whose terms cannot be found, so that none is shipped without them. */
function sectionOf(folder: string): string {
  const manifest: Manifest = JSON.parse(textOf(folder, 'package.json'));
  const { name, version, license } = manifest;
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file) && statSync(join(folder, file)).isFile());
  const terms = files.length > 0 ? files.sort().map((file) => textOf(folder, file)) : [declaredTerms(manifest)];
  const remark = REMARKS[name];
  const named =
    license === undefined || /^see /i.test(license) ? 'its own licence' : license.replace(/^\((.*)\)$/, '$1');
  return [
    `${name} ${version} (${named})`,
    ...(remark ? [remark.text.replaceAll('\n', ' ')] : []),
    ...terms,
    ...(remark?.licences ?? []).map((id) => `${id}:\n\n${textOf(import.meta.dirname, `${id}.txt`)}`),
  ].join('\n\n');
}

/** Some packages name a licence and leave out its text. */
function declaredTerms({ name, license, author }: Manifest): string {
  const path = license === 'Apache-2.0' ? join(root, 'LICENSE') : join(import.meta.dirname, `${license}.txt`);
  if (!existsSync(path)) {
    throw new Error(`${name} is bundled, but has no licence file, and scripts/notices has no text for "${license}".`);
  }
  const holder =
    (typeof author === 'string' ? author.replace(/\s*[<(].*/, '') : author?.name) || `the authors of ${name}`;
  return `Copyright (c) ${holder}\n\n${textOf(path)}`;
}
