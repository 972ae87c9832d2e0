/** What a user needs to hear from the log of a Yosys run that succeeded. */

const MOST = 20;
/** Loops are judged bit by bit when the netlist is read, and a memory that became registers ticks the same. */
const NEEDLESS = /logic loop|Replacing memory|limited support for tri-state/;

export function warningsIn(log: string, netlist: string): string[] {
  const said = log.split('\n').filter((line) => /(^|: )Warning: /.test(line) && !NEEDLESS.test(line));
  const warnings = [...new Set(said.map((line) => `Yosys warns: ${plainLine(line.replace('Warning: ', ''))}`))];
  const rest = warnings.length > MOST ? [`Yosys gave ${warnings.length - MOST} more warnings.`] : [];
  return [...topWarning(log, netlist), ...warnings.slice(0, MOST), ...rest];
}

/** Without the backslash that Yosys puts before names, or the line 0 that it gives when it knows none. */
export function plainLine(line: string): string {
  return line
    .replace(/(^|[\s`.])\\/g, '$1')
    .replace(/:0: /, ': ')
    .trim()
    .replace(/:$/, '.');
}

function topWarning(log: string, netlist: string): string[] {
  const top = /^Automatically selected (\S+) as design top/m.exec(log)?.[1];
  const removed = [...log.matchAll(/^Removing unused module `\\(.+)'\.$/gm)].map(([, name]) => name);
  // A module with parameters is removed too, once it has a copy for each set of them.
  const copied = new Set([...netlist.matchAll(/^ {4}"\$paramod[^\\"]*\\\\([^\\"]+)/gm)].map(([, name]) => name));
  const unused = removed.filter((name) => !copied.has(name));
  if (top === undefined || unused.length === 0) return [];
  const names = unused.slice(0, 8).join(', ') + (unused.length > 8 ? ' and more' : '');
  return [
    `The top module is taken to be ${top}, which leaves out ${names}. To choose another, write (* top *) before it.`,
  ];
}
