/** A design as text, for tests and reviews. Constants stand in place, and cells that nothing reads are left out. */

import { coneOf, type Design, type Net, operandsOf } from './netlist.ts';

export function printDesign({ netlist: { cells, stores, writes }, inputs, outputs }: Design): string {
  const value = (net: Net): string => {
    const cell = cells[net];
    return cell.op === 'constant' ? `${cell.value}` : `n${net}`;
  };
  const lines = stores.map(({ name, width, size, init }, store) => {
    const start = init.length > 0 ? ` = ${init.join(' ')}` : '';
    return `store s${store} ${JSON.stringify(name)} ${size} x ${width}${start}`;
  });
  for (const { name, store } of inputs) lines.push(`input ${JSON.stringify(name)} s${store}`);
  for (const net of coneOf(cells, [...outputs.map((output) => output.net), ...writes.flatMap(operandsOf)])) {
    const cell = cells[net];
    if (cell.op === 'constant') continue;
    const args = cell.args.map(value).join(' ');
    lines.push(`n${net}:${cell.width} = ${cell.op === 'load' ? `s${cell.store}[${args}]` : `${cell.op} ${args}`}`);
  }
  for (const { name, net } of outputs) lines.push(`output ${JSON.stringify(name)} ${value(net)}`);
  for (const write of writes) {
    lines.push(`s${write.store}[${value(write.at)}] <- ${value(write.value)} when ${value(write.when)}`);
  }
  return lines.join('\n');
}
