/** Names the kinds of file that get opened by mistake. */

import { Fault } from './fault.ts';

const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF8', 'a GIF image'],
  ['%PDF-', 'a PDF document'],
  ['PK\x03\x04', 'a zip archive'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\x28\xb5\x2f\xfd', 'a zstd archive'],
  ['\x7fELF', 'an executable'],
  ['\0asm', 'a WebAssembly module'],
  ['BC\xc0\xde', 'LLVM bitcode'],
  ['version https://git-lfs', 'a Git LFS pointer, whose content "git lfs pull" fetches'],
  ['<', 'XML or HTML'],
  ['OPENQASM', 'an OpenQASM program'],
];

/** `otherwise` describes a file that has no known signature. */
export function foreignFile(bytes: Uint8Array, otherwise: string): Fault {
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  if (/^HUGR[a-z]/.test(start)) {
    return new Fault('damaged', 'The file is damaged: it begins like a HUGR, but its magic number is not "HUGRiHJv".');
  }
  const kind = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1] ?? otherwise;
  return new Fault(
    'unknown-format',
    `This is ${kind}. ${kind.endsWith('archive') ? 'Unpack it first. ' : ''}Portloom opens HUGR files, .portloom projects, YAML extensions, Yosys netlists and Verilog.`,
  );
}
