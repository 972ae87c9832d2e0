#!/usr/bin/env node
/**
 * Starts the built command. Compiling it would be much of a short run, so the build leaves V8's bytecode beside each
 * chunk, and this loads the two together. Where there is none for this Node, the chunk is compiled as usual.
 */

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bytecodePath, chunkScript } from './bytecode.ts';

/** Slow to load, and seldom used by those that import them. Each is loaded when one of its exports is first read. */
const DEFERRED = /^(\.\/deferred-|node:crypto$)/;

const folder = import.meta.dirname;
const requireOther = createRequire(import.meta.filename);
const chunks = new Map<string, { exports: object }>();

function requireAny(name: string): object {
  return DEFERRED.test(name) ? new Proxy({}, { get: (_, key) => Reflect.get(load(name), key) }) : load(name);
}

function load(name: string): object {
  if (!name.startsWith('./')) return requireOther(name);
  let chunk = chunks.get(name);
  if (!chunk) {
    chunk = { exports: {} };
    chunks.set(name, chunk);
    const path = join(folder, name);
    const evaluate = chunkScript(path, bytecodeOf(path)).runInThisContext();
    evaluate(chunk.exports, requireAny, chunk, path, folder);
  }
  return chunk.exports;
}

function bytecodeOf(path: string): Buffer | undefined {
  try {
    return readFileSync(bytecodePath(path));
  } catch {
    return undefined;
  }
}

load('./commands.js');
