/** Verilog becomes a netlist by way of the user's own Yosys. Its script is fixed, and never holds a file's name. */

import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { fail, ok } from '../shared/base/result.ts';
import { encodeText } from '../shared/base/text.ts';
import type { HostResult } from '../shared/host.ts';
import { plainLine, warningsIn } from './yosys-log.ts';

/** Keeps the hierarchy, the memories and their names. `-keepdc` stops Yosys from choosing what is undefined. */
const SCRIPT = [
  'hierarchy -check -auto-top -libdir .; proc -noopt',
  // Two assignments to one net would just merge their sources, so a copy with buffers is checked for them.
  'design -save whole; insbuf; check; design -load whole',
  'opt -keepdc; memory_collect; opt_clean',
].join('; ');

const [CR, LF] = [0x0d, 0x0a];

const MISSING =
  'Verilog is read by Yosys, and there is no "yosys" on the PATH. Install it, or open a netlist from its write_json.';

/**
 * Includes, memory images and other modules are looked for in `folder`. Without one, the file stands alone.
 * What Yosys warned of is added to the netlist, as "warnings".
 */
export async function synthesise(name: string, source: Uint8Array, folder?: string): Promise<HostResult<Uint8Array>> {
  let scratch: string | undefined;
  try {
    scratch = await mkdtemp(join(tmpdir(), 'portloom-'));
    const [input, output, log] = [join(scratch, 'source'), join(scratch, 'netlist'), join(scratch, 'log')];
    // Yosys ends a line, and so a comment, only at a line feed.
    await writeFile(
      input,
      source.map((byte, at) => (byte === CR && source[at + 1] !== LF ? LF : byte)),
    );
    const reader = /\.sv$/i.test(name) ? 'verilog -sv' : 'verilog';
    const complaint = await run(
      ['-q', '-l', log, '-f', reader, '-p', SCRIPT, '-b', 'json', '-o', output, input],
      folder ?? scratch,
    );
    if (complaint !== undefined) {
      const line = Number(
        complaint
          .split(`${input}:`)
          .at(1)
          ?.match(/^\d+(?=: syntax error)/),
      );
      return fail({ code: 'failed', message: complaint.replaceAll(input, () => name) + strayIn(source, line) });
    }
    const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
    const netlist = (await readFile(output, 'utf8')).replaceAll(inJson(input), () => inJson(name));
    const warnings = warningsIn(
      (await readFile(log, 'utf8')).replaceAll(input, () => name),
      netlist,
    );
    return ok(encodeText(`${netlist.slice(0, netlist.lastIndexOf('}'))},"warnings":${JSON.stringify(warnings)}}`));
  } catch (error) {
    return fail({
      code: 'failed',
      message: `Yosys could not be run: ${error instanceof Error ? error.message : error}.`,
    });
  } finally {
    if (scratch !== undefined) await rm(scratch, { recursive: true, force: true });
  }
}

/**
 * Names a character that Verilog does not have, as text pasted from a page often does. Yosys's own message hides it.
 */
function strayIn(source: Uint8Array, line: number): string {
  const text = new TextDecoder().decode(source).split(/\r\n?|\n/)[line - 1] ?? '';
  const point = text
    .replace(/"(?:\\.|[^"\\])*"|\/\*.*?(?:\*\/|$)|\/\/.*/g, '')
    .match(/[^\t -~]/u)?.[0]
    .codePointAt(0);
  if (point === undefined) return '';
  return `. That line has the character U+${point.toString(16).toUpperCase().padStart(4, '0')}, and Verilog code must be ASCII.`;
}

/** Gives what went wrong, if anything did. */
function run(words: readonly string[], cwd: string): Promise<string | undefined> {
  // A relative entry would find a program that lies beside the design.
  const PATH = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute).join(delimiter);
  if (PATH === '') return Promise.resolve(MISSING);
  const env = { ...process.env, PATH, NoDefaultCurrentDirectoryInExePath: '1' };
  return new Promise((resolve) => {
    execFile('yosys', words, { cwd, env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (!error || error.code === 'ENOENT') return resolve(error ? MISSING : undefined);
      const line = `${stdout}\n${stderr}`.split('\n').find((one) => one.includes('ERROR: '));
      const ending = error.signal
        ? `it ended with ${error.signal}. A memory of many millions of words can do that.`
        : `it ended with status ${error.code}.`;
      resolve(`Yosys cannot read the design: ${line ? plainLine(line.replace('ERROR: ', '')) : ending}`);
    });
  });
}
