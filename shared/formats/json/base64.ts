/** Bytes in JSON. */

import { asString, mismatch } from './fields.ts';
import type { Json } from './json.ts';

// Every runtime has these, but the core is compiled without the DOM's and Node's types.
declare function atob(text: string): string;
declare function btoa(text: string): string;

export function asBytes(json: Json, what: string): Uint8Array {
  const text = asString(json, what);
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    throw mismatch(json, what, 'base64');
  }
}

export function bytesJson(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}
