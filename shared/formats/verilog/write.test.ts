import { expect, test } from 'vitest';
import { unwrap } from '../../base/result.ts';
import { setContents } from '../../circuit/contents.ts';
import { out, type Sketch, sketch } from '../../circuit/testing/sketch.ts';
import { AWKWARD_NAMES, awkwardlyNamed, falseLoop, reachingIn } from './testing/awkward.ts';
import { onPanel } from './testing/random.ts';
import { writeVerilog } from './write.ts';

const written = ({ document, region }: Sketch) => unwrap(writeVerilog(document, 0, region));

function alone(device: string, params: Record<string, number> = {}): string {
  const main = sketch();
  const node = main.named('it', main.device(device, [], params));
  onPanel(main, node);
  return written(main).text;
}

test('a register takes the name of the output that it drives', () => {
  const main = sketch(['step'], ['total']);
  main.feed(main.output, [main.counter(main.input)]);
  expect(written(main).text).toContain(`module main (
  input wire clk,
  input wire [7:0] step,
  output reg [7:0] total = 8'd0
);
  always @(posedge clk)
    total <= step + total;
endmodule
`);
});

test('expressions nest, and only what is labelled or shared gets a wire', () => {
  const main = sketch(['a', 'b'], ['y']);
  const [a, b] = [out(main.input, 0), out(main.input, 1)];
  const both = main.named('both', main.device('And', [a, b]));
  const sum = main.device('Adder', [a, b]);
  main.feed(main.output, [main.device('Xor', [main.device('Nor', [both, sum]), sum])]);
  const { text, top } = written(main);
  expect(text).toContain('wire [7:0] both = a & b;');
  expect(text).toContain('wire [7:0] adder1_sum = a + b;');
  expect(text).toContain('assign y = adder1_sum ^ (~(adder1_sum | both));');
  expect(top.isClocked).toBe(false);
});

test('what Verilog leaves undefined is guarded, and only where it can happen', () => {
  expect(alone('Divider')).toContain("b == 8'd0 ? 8'd0 : (a / b)");
  const short = alone('Memory', { size: 10 });
  expect(short).toContain("read_address < 8'd10 ? it[read_address[3:0]] : 8'd0");
  expect(short).toContain("if (write != 8'd0 && write_address < 8'd10) it[write_address[3:0]] <= write_value;");
  expect(alone('Memory')).toContain('= it[read_address];');
});

test('signs and bits are written as Verilog writes them', () => {
  expect(alone('Comparator', { signed: 1 })).toContain('$signed(a) < $signed(b)');
  expect(alone('Shifter')).toContain('= $signed(in) >>> amount;');
  expect(alone('Extender', { from: 4, signed: 1 })).toContain('{{4{in[3]}}, in}');
  expect(alone('BitJoiner', { count: 4 })).toContain('{in3, in2, in1, in0}');
});

test('a memory starts with its contents, and a device keeps its let names', () => {
  const main = sketch();
  const rom = main.named('rom', main.device('ROM'));
  main.edit((draft) => setContents(draft, rom, 'cells', [0n, 7n]));
  expect(written(main).text).toContain("for (i = 0; i < 256; i = i + 1) rom[i] = 8'd0;\n    rom[1] = 8'd7;\n");
  expect(alone('FIFO')).toContain('wire it_pushing =');
});

test('a large memory is filled in blocks that do not overlap', () => {
  const main = sketch();
  const rom = main.named('rom', main.device('ROM', [], { size: 300 }));
  main.edit((draft) => setContents(draft, rom, 'cells', [...new Array(256).fill(0n), 9n]));
  expect(written(main).text).toContain(`  initial for (i = 0; i < 256; i = i + 1) rom[i] = 8'd0;
  initial begin
    for (i = 256; i < 300; i = i + 1) rom[i] = 8'd0;
    rom[256] = 8'd9;
  end`);
});

test('a subcircuit is one module however often it is used, and passes the clock down', () => {
  const main = sketch([], ['y']);
  const [middle, inner] = [main.circuit('middle', [], ['n']), main.circuit('inner', [], ['n'])];
  inner.feed(inner.output, [inner.counter()]);
  middle.feed(middle.output, [middle.device('Adder', [middle.call(inner), middle.call(inner)])]);
  main.feed(main.output, [main.call(middle)]);
  const { text } = written(main);
  expect(text.match(/^module \w+/gm)).toEqual(['module main', 'module middle', 'module inner']);
  expect(text.match(/\.clk\(clk\)/g)).toHaveLength(3);
});

test('a subcircuit may feed itself, and a region that a wire reaches into is merged', () => {
  expect(written(falseLoop()).text).toContain('.q(pair1_not_p),\n    .not_p(pair1_not_p)');
  expect(written(reachingIn()).text).toContain('assign y = a + b;');
});

test('ports keep every name that an identifier can spell, and all differ', () => {
  const { inputs, outputs } = written(awkwardlyNamed()).top;
  const names = new Map(AWKWARD_NAMES.map((name, at) => [name, inputs[at]]));
  expect(Object.fromEntries(names)).toMatchObject({
    clk: 'clk_3',
    logic: '\\logic ',
    'a.b[3]': '\\a.b[3] ',
    two_words: 'two_words',
    'two words': 'two_words_3',
    'a//b': 'a_b',
    '`define': 'define',
  });
  expect(new Set([...inputs, ...outputs, 'clk']).size).toBe(2 * AWKWARD_NAMES.length + 1);
});

test("a user's text stays text", () => {
  const { text } = written(awkwardlyNamed());
  const code = text.replace(/ \/\/ ".*"$/gm, '');
  expect(code).toMatch(/^[\n -~]*$/);
  expect(code.match(/\bendmodule$/gm)).toHaveLength(AWKWARD_NAMES.length + 1);
  expect(text).not.toMatch(/\/\*|\*\/|`define|\/\/ synthesis/);
  expect(text).toContain('// "счёт"');
});

test('a circuit that does not compile is refused with its problems', () => {
  const main = sketch();
  const gate = main.device('Not');
  main.feed(gate, [gate]);
  expect(writeVerilog(main.document, 0, main.region)).toMatchObject({ error: [{ code: 'combinational-loop' }] });
});

test('a chain of 20,000 devices is written in short lines', () => {
  const main = sketch(['a'], ['y']);
  let last = main.input;
  for (let count = 0; count < 20_000; count++) last = main.device(count % 50 ? 'Adder' : 'Xor', [last, main.input]);
  main.feed(main.output, [last]);
  const { text } = written(main);
  expect(text.match(/ [+^]\s/g)).toHaveLength(20_000);
  expect(text).not.toMatch(/.{121}/);
});
