/** The `portloom` command. It only declares the commands: each is loaded when it is called, so start-up stays fast. */

import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { description, version } from '../package.json';
import type { ThemeName } from '../shared/diagram/theme.ts';
import type { EnvelopeFormat } from '../shared/document/document.ts';
import { PNG_SCALES } from '../shared/formats/picture/page.ts';
import { PASS_NAMES, type PassName } from '../shared/rewrite/passes/names.ts';
import { CommandFailure } from './failure.ts';

const anyFile = 'a .portloom project, a HUGR in any format, or a YAML extension file';
const circuitFile = 'a circuit, or a YAML extension file with --device';

const program = new Command('portloom')
  .description(description)
  .version(version)
  .exitOverride()
  .addHelpText(
    'after',
    `
Exit status:
  0  all is well
  1  the input was read and is at fault
  2  the input could not be read, or the call is wrong`,
  );

command('open', 'Open the window', 'open adder.portloom')
  .argument('[file]', 'a .portloom project or a HUGR in any format')
  .option('--browser', 'serve the app on 127.0.0.1 and print its URL, in place of a window')
  .option('--port <n>', 'the port to serve on (default: any free one)', wholeNumberUpTo(65535))
  .action(async (file, options) => end((await import('./commands/open.ts')).run(file, options)));

command('validate', 'Report every problem in each file', 'validate program.hugr parts.yaml')
  .argument('<files...>', anyFile)
  .option('--json', 'print the problems as JSON')
  .action(async (files, options) => end((await import('./commands/validate.ts')).run(files, options)));

command('describe', 'Summarise a file', 'describe program.hugr --json')
  .argument('<file>', anyFile)
  .option('--json', 'print the summary as JSON')
  .action(async (file, options) => end((await import('./commands/describe.ts')).run(file, options)));

command('convert', 'Write a file in another format', 'convert program.hugr -o text.hugr --format s-expression')
  .argument('<file>', 'a .portloom project or a HUGR in any format')
  .requiredOption('-o, --output <out>', 'the file to write: a project if it ends in .portloom, and otherwise a HUGR')
  .addOption(formatOption())
  .option('--compress', 'compress a HUGR with zstd')
  .action(async (file, options) => end((await import('./commands/convert.ts')).run(file, options)));

command('sim', 'Tick a circuit and print its outputs as CSV', 'sim counter.portloom --ticks 16')
  .argument('<file>', circuitFile)
  .option('--inputs <csv>', 'input values: a header of port names, then one row a tick')
  .option('--ticks <n>', 'how many ticks to run (default: one a row, or 1); the last row holds', wholeNumberUpTo())
  .option('--vcd <out>', 'also write a waveform of the ports and of every device')
  .option('--wave <out>', 'also draw a waveform of the ports: .svg, .png or .pdf')
  .addOption(titleOption())
  .addOption(themeOption())
  .option('--transparent', 'leave out the background')
  .option('--scale <factor>', "a PNG's scale, from 0.25 to 16 (default: 2)", scale)
  .option('--last', 'print only the header and the last row')
  .option('--device <extension.name>', 'tick this one device')
  .addOption(repeatable('--param <name=value>', 'a parameter of the device'))
  .action(async (file, options) => end((await import('./commands/sim.ts')).run(file, options)));

command('test', 'Check a circuit against test vectors', 'test adder.portloom --vectors sums.csv')
  .argument('<file>', circuitFile)
  .option('--vectors <csv>', 'inputs and expected outputs, one row a tick (default: the tests stored in the file)')
  .option('--device <extension.name>', 'test this one device')
  .addOption(repeatable('--param <name=value>', 'a parameter of the device'))
  .action(async (file, options) => end((await import('./commands/test.ts')).run(file, options)));

command('run', 'Run a HUGR program and print its results', 'run bell.hugr --shots 1000 --seed 7')
  .argument('<file>', 'a .portloom project or a HUGR in any format')
  .option('--shots <n>', 'how many times to run it; more than one prints a count of each outcome', shotCount, 1)
  .option('--seed <s>', 'a whole number that makes the measurements repeatable (default: a new one)', seed)
  .addOption(new Option('--json', 'print every shot as JSON').conflicts('csv'))
  .option('--csv', 'print a row of CSV for every shot')
  .option('--function <name>', 'run this function in place of the entrypoint')
  .addOption(repeatable('--arg <value>', 'the next argument of the function'))
  .addOption(repeatable('--type-arg <value>', 'the next type argument of a polymorphic function'))
  .option('--qubits <n>', 'how many qubits may be live at once (default: 1024)', wholeNumberUpTo(65536))
  .action(async (file, options) => end((await import('./commands/run.ts')).run(file, options)));

command(
  'rewrite',
  'Apply passes and rules to a file',
  'rewrite program.hugr -o small.hugr --pass inline-calls --pass remove-dead',
)
  .argument('<file>', 'a .portloom project, a HUGR in any format, or a netlist')
  .requiredOption('-o, --output <out>', 'the file to write: a project if it ends in .portloom, and otherwise a HUGR')
  .addOption(
    new Option('--pass <name>', `one of ${PASS_NAMES.join(', ')}; may be repeated, and they run in order`)
      .argParser<PassName[]>((name, earlier) => [...earlier, passName(name)])
      .default<PassName[]>([], 'none'),
  )
  .option('--rules <file>', "after the passes, apply this project's or HUGR's rules until none matches")
  .option('--once', 'apply each rule only to the matches that it has at first')
  .option('--max-rewrites <n>', 'how many rewrites the rules may make', wholeNumberUpTo())
  .addOption(formatOption())
  .option('--compress', 'compress a HUGR with zstd')
  .action(async (file, options) => end((await import('./commands/rewrite.ts')).run(file, options)));

command(
  'export',
  'Draw a graph as a diagram, or write a circuit as Verilog',
  'export program.hugr -o main.svg --region main',
)
  .argument('<file>', 'a .portloom project or a HUGR in any format')
  .requiredOption('-o, --output <out>', 'the file to write: .svg, .png, .pdf, .dot, .mmd, or .v for a circuit')
  .option('--region <name>', 'export only this function')
  .addOption(new Option('--module', 'draw the whole module, with all its functions').conflicts('region'))
  .addOption(
    new Option('--nodes <n,n,...>', 'draw only the nodes with these numbers')
      .argParser(nodeNumbers)
      .conflicts(['region', 'module']),
  )
  .option('--depth <n|all>', 'how many levels of nested regions to open', depth)
  .option('--types', 'write its type along each wire')
  .option('--fold-tuples', 'leave out the nodes that pack and unpack tuples')
  .option('--numbers', 'give each node its number')
  .option('--tick <n>', "show a circuit's values in this tick, counting from 0", wholeNumberUpTo())
  .option('--inputs <csv>', 'input values up to that tick, as for sim')
  .addOption(titleOption())
  .addOption(themeOption())
  .option('--transparent', 'leave out the background')
  .option('--scale <factor>', "a PNG's scale, from 0.25 to 16 (default: 2)", scale)
  .action(async (file, options) => end((await import('./commands/export.ts')).run(file, options)));

/** Declares a command with what all of them share. */
function command(name: string, summary: string, example: string): Command<[], { extension: string[] }> {
  return program
    .command(name)
    .description(summary)
    .addOption(repeatable('-e, --extension <file>', "extensions to load, in YAML or HUGR's JSON"))
    .showHelpAfterError(`Run "portloom ${name} --help" to see how to call it.`)
    .addHelpText('after', `\nExample:\n  portloom ${example}`);
}

function repeatable<Flags extends string>(flags: Flags, meaning: string): Option<Flags, undefined, string[], string[]> {
  return new Option(flags, `${meaning}; may be repeated`)
    .argParser<string[]>((value, earlier) => [...earlier, value])
    .default<string[]>([], 'none');
}

function formatOption(): Option<'--format <format>', undefined, undefined, undefined, false, EnvelopeFormat> {
  return new Option('--format <format>', 'the format of a HUGR (default: model-exts)').choices([
    'model',
    'model-exts',
    's-expression',
    's-expression-exts',
    'json',
  ] as const);
}

function titleOption(): Option<'--title <text>'> {
  return new Option('--title <text>', 'the heading of the picture; "" for none');
}

function themeOption(): Option<'--theme <name>', undefined, undefined, undefined, false, ThemeName> {
  return new Option('--theme <name>', 'the colours to draw in (default: light)').choices(['light', 'dark'] as const);
}

function scale(text: string): number {
  const { least, most } = PNG_SCALES;
  if (/^\d*\.?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
}

function nodeNumbers(text: string): number[] {
  if (!/^\d+(, ?\d+)*$/.test(text))
    throw new InvalidArgumentError('It must be node numbers and commas, such as 4,7,9.');
  return text.split(',').map(Number);
}

function passName(text: string): PassName {
  const name = PASS_NAMES.find((known) => known === text);
  if (!name) throw new InvalidArgumentError(`The passes are ${PASS_NAMES.join(', ')}.`);
  return name;
}

function wholeNumberUpTo(limit: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
    if (Number(text) > limit) throw new InvalidArgumentError(`It must be at most ${limit}.`);
    return Number(text);
  };
}

function shotCount(text: string): number {
  if (!/^0*[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

/** A larger or a negative one is folded into 53 bits. */
function seed(text: string): number {
  if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(BigInt.asUintN(53, BigInt(text) ^ (BigInt.asUintN(64, BigInt(text)) >> 53n)));
}

function depth(text: string): number | 'all' {
  if (text === 'all') return text;
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, or "all".');
  return Number(text);
}

async function end(status: Promise<number>): Promise<void> {
  process.exitCode = await status;
}

/** Says what went wrong, without a stack trace, and gives the exit status. */
function report(error: unknown): number {
  // Commander has already printed its message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof CommandFailure) {
    console.error(error.message);
    return error.status;
  }
  const cause = error instanceof Error ? error.message : String(error);
  console.error(`Portloom met a fault of its own: ${cause}. Set PORTLOOM_DEBUG=1 to see where, and please report it.`);
  if (process.env.PORTLOOM_DEBUG) console.error(error);
  return 2;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe once it has seen enough.
  if (error.code === 'EPIPE') process.exit();
  process.exit(report(new CommandFailure(2, `Cannot write to standard output: ${error.message}.`)));
});
// With standard error gone there is nowhere to say so, and the results may still have a reader.
process.stderr.on('error', () => undefined);
process.on('uncaughtException', (error) => process.exit(report(error)));

program.parseAsync().catch((error: unknown) => {
  process.exitCode = report(error);
});
