/** A flat Yosys netlist of any size: lanes that each mix their own register with the one before. */

const WIDTHS = [8, 32, 12, 64, 24];
const CELLS_PER_LANE = 5;
const CLOCK = [2];

export function lanesNetlist(cellCount: number): string {
  const cells: Record<string, unknown> = {};
  const netnames: Record<string, unknown> = {};
  let [nextBit, count] = [3, 0];
  const wire = (width: number): number[] => Array.from({ length: width }, () => nextBit++);
  const add = (type: string, numbers: Record<string, number>, connections: Record<string, number[]>): void => {
    const parameters = Object.entries(numbers).map(([name, value]) => [name, value.toString(2).padStart(32, '0')]);
    const directions = Object.keys(connections).map((port) => [port, ['Y', 'Q'].includes(port) ? 'output' : 'input']);
    cells[`${type}$${count++}`] = {
      hide_name: 1,
      type,
      parameters: Object.fromEntries(parameters),
      port_directions: Object.fromEntries(directions),
      connections,
    };
  };
  const binary = (type: string, A: number[], B: number[], width: number): number[] => {
    const Y = wire(width);
    add(type, { A_SIGNED: 0, B_SIGNED: 0, A_WIDTH: A.length, B_WIDTH: B.length, Y_WIDTH: width }, { A, B, Y });
    return Y;
  };

  const seed = wire(32);
  let before = seed;
  for (let lane = 0; lane < cellCount / CELLS_PER_LANE; lane++) {
    const width = WIDTHS[lane % WIDTHS.length];
    const [Q, Y] = [wire(width), wire(width)];
    const [A, B] = [binary('$add', Q, before, width), binary('$xor', Q.slice(3), before, width)];
    add('$mux', { WIDTH: width }, { A, B, S: binary('$lt', Q, before, 1), Y });
    add('$dff', { WIDTH: width, CLK_POLARITY: 1 }, { CLK: CLOCK, D: Y, Q });
    netnames[`lane${lane}`] = {
      hide_name: 0,
      bits: Q,
      attributes: { init: (1 + (lane % 255)).toString(2).padStart(width, '0') },
    };
    before = Q;
  }
  const ports = {
    clk: { direction: 'input', bits: CLOCK },
    seed: { direction: 'input', bits: seed },
    last: { direction: 'output', bits: before },
  };
  return JSON.stringify({ creator: 'Yosys', modules: { top: { attributes: { top: '1' }, ports, cells, netnames } } });
}
