import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { decodeText, encodeText } from '../shared/base/text.ts';
import { synthesise } from './yosys.ts';

let folder: string;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'portloom yosys '));
});

afterEach(async () => {
  vi.unstubAllEnvs();
  await rm(folder, { recursive: true });
});

it('finds includes and modules beside the file, whatever its name, and writes nothing there', async () => {
  await writeFile(join(folder, 'width.vh'), '`define WIDTH 3\n');
  await writeFile(join(folder, 'flip.v'), 'module flip(input [2:0] a, output [2:0] y); assign y = ~a; endmodule\n');
  const source =
    '`include "width.vh"\nmodule main(input logic [`WIDTH-1:0] a, output [2:0] y); flip f(a, y); endmodule\n';
  const name = '-my "design"; $& v2.sv';
  const text = unwrap(decodeText(unwrap(await synthesise(name, encodeText(source), folder))));
  const { modules } = JSON.parse(text);
  expect(Object.keys(modules)).toEqual(['flip', 'main']);
  expect(modules.main.attributes).toMatchObject({
    top: expect.stringMatching(/1$/),
    src: expect.stringContaining(name),
  });
  expect(await readdir(folder)).toEqual(['flip.v', 'width.vh']);
});

it('gives the file and line of an error', async () => {
  const made = await synthesise('bad.v', encodeText('module top;\nwire = ;\nendmodule\n'));
  expect(made).toMatchObject({ error: { message: expect.stringContaining('bad.v:2: syntax error') } });
});

it('reads lines that end in a carriage return alone, and names a character that is not Verilog', async () => {
  const made = await synthesise('t.v', encodeText('// Note\rmodule a(output y); assign y = 1; endmodule\r'));
  expect(Object.keys(JSON.parse(unwrap(decodeText(unwrap(made)))).modules)).toEqual(['a']);
  const pasted = await synthesise('t.v', encodeText('// é\nmodule\u00a0a; endmodule // ü\n'));
  expect(pasted.error.message).toMatch(/t\.v:2: syntax error.*U\+00A0/);
});

it('says so when there is no Yosys', async () => {
  vi.stubEnv('PATH', folder);
  const made = await synthesise('top.v', encodeText('module top; endmodule\n'));
  expect(made).toMatchObject({ error: { message: expect.stringContaining('no "yosys" on the PATH') } });
});

it.each([
  ['module a(output y); assign y = cuont; endmodule', /t\.v:1: Identifier `cuont' is implicitly declared/],
  ['module a(input p, q, output y); assign y = p & q; assign y = 1; endmodule', /conflicting drivers for a\.y/],
  ['module a(output y); assign y = 0; endmodule module b(output y); assign y = 1; endmodule', /\(\* top \*\)/],
  ['module a #(parameter N = 0)(output y); assign y = N; endmodule module b(output y); a #(1) u(y); endmodule', /^$/],
  ['module a(input [3:0] g, output [3:0] b); assign b = g ^ (b >> 1); endmodule', /^$/],
])('passes on the warnings that matter: %s', async (source, expected) => {
  const { warnings } = JSON.parse(unwrap(decodeText(unwrap(await synthesise('t.v', encodeText(source))))));
  expect(warnings.join('\n')).toMatch(expected);
});
