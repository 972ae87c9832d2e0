/** Circuits beside Verilator: ticks a second, the wait for the first, the rate in the window, and growth with size. */

import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Browser } from '@playwright/test';
import { type Finding, median, round } from './findings.ts';
import { lanesNetlist } from './lanes.ts';
import { verilate } from './peers/verilator.ts';
import { builtCommand, corpusFile, subject } from './processes.ts';
import type { Figures } from './subjects/first-tick.ts';
import { launch, settled, withWindow } from './window.ts';

const WORKLOADS = ['accumulator', 'picorv32', 'datapath'];
const ROUNDS = 5;
const WINDOW_MS = 5000;
const CELLS = 10_000;

interface Workload {
  readonly name: string;
  readonly netlist: string;
  readonly resetTicks: number;
  readonly ticks: number;
  readonly checksum: number;
}

interface Race {
  /** In ticks a second. */
  readonly ours: number;
  readonly theirs: number;
  readonly firstTickMs: number;
  readonly buildMs: number;
}

export async function measure(): Promise<Finding[]> {
  const scratch = mkdtempSync(join(tmpdir(), 'portloom-bench-'));
  try {
    const workloads = WORKLOADS.map((name) => workloadOf(name, scratch));
    const races = workloads.map((workload) => race(workload, scratch));
    const ratios = races.map(({ ours, theirs }) => ours / theirs);
    return [
      ...races.map(({ ours, theirs }, at) => ({
        measure: `Ticks a second of ${WORKLOADS[at]}, over Verilator's`,
        from: `${round(ours)}; ${round(theirs)}`,
        value: ratios[at],
        target: { atLeast: 0.6 },
      })),
      {
        measure: 'Their geometric mean',
        from: '',
        value: ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length),
        target: { atLeast: 1.2 },
      },
      ...races.map(({ firstTickMs, buildMs }, at) => ({
        measure: `Verilator's build of ${WORKLOADS[at]}, over our time to the first tick`,
        from: `${round(buildMs)} ms; ${round(firstTickMs)} ms`,
        value: buildMs / firstTickMs,
        target: { atLeast: 20 },
      })),
      ...(await inWindow(workloads, races, scratch)),
      ...(await growth(scratch)),
    ];
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function workloadOf(name: string, scratch: string): Workload {
  const folder = corpusFile(`circuits/${name}`);
  const [plain, netlist] = [join(folder, 'netlist.json'), join(scratch, `${name}.json`)];
  writeFileSync(netlist, existsSync(plain) ? readFileSync(plain) : gunzipSync(readFileSync(`${plain}.gz`)));
  const { reset_ticks, checksums } = JSON.parse(readFileSync(join(folder, 'workload.json'), 'utf8'));
  const ticks = Math.max(...Object.keys(checksums).map(Number));
  return { name, netlist, resetTicks: reset_ticks, ticks, checksum: checksums[ticks] };
}

/** Whole processes take turns. A rate leaves out the time of a run of one tick, and so includes warming up. */
function race({ name, netlist, resetTicks, ticks, checksum }: Workload, scratch: string): Race {
  const inputs = join(scratch, 'reset.csv');
  writeFileSync(inputs, `rst\n${'1\n'.repeat(resetTicks)}0\n`);
  const start = performance.now();
  const program = verilate(name, join(scratch, name));
  const buildMs = performance.now() - start;
  const commands = [
    [process.execPath, builtCommand(), 'sim', netlist, '--inputs', inputs, '--last', '--ticks'],
    [program],
  ];
  const timed = ([command, ...args]: readonly string[], count: number): number => {
    const began = performance.now();
    const printed = execFileSync(command, [...args, `${count}`], { encoding: 'utf8' });
    const sum = Number(printed.trim().split(/[\n,]/).at(-1));
    if (count === ticks && sum !== checksum) throw new Error(`${command} gave ${sum} for ${name}, not ${checksum}.`);
    return performance.now() - began;
  };
  const rounds = Array.from({ length: ROUNDS }, () => commands.map((one) => [timed(one, 1), timed(one, ticks)]));
  const [ours, theirs] = commands.map((_, side) => [0, 1].map((run) => median(rounds.map((one) => one[side][run]))));
  const rateOf = ([short, long]: readonly number[]): number => (1000 * ticks) / (long - short);
  return { ours: rateOf(ours), theirs: rateOf(theirs), firstTickMs: ours[0], buildMs };
}

async function inWindow(workloads: readonly Workload[], races: readonly Race[], scratch: string): Promise<Finding[]> {
  const browser = await launch();
  try {
    const findings: Finding[] = [];
    for (const [at, workload] of workloads.entries()) {
      const rate = await windowRate(browser, workload, scratch);
      findings.push({
        measure: `Ticks a second of ${workload.name} in the window, over the command's`,
        from: `${round(rate)}; ${round(races[at].ours)}`,
        value: rate / races[at].ours,
        target: { atLeast: 0.7 },
      });
    }
    return findings;
  } finally {
    await browser.close();
  }
}

/** Resets the design by hand, and then runs it flat out. */
function windowRate(browser: Browser, { netlist, resetTicks }: Workload, scratch: string): Promise<number> {
  return withWindow(browser, netlist, scratch, async (page) => {
    await settled(page);
    const tick = page.getByTestId('tick');
    await page.keyboard.press('ControlOrMeta+F');
    await page.getByRole('dialog').getByRole('combobox').fill('rst op:Switch');
    await page.getByRole('dialog').getByRole('option').first().click();
    await settled(page);
    const reset = page.locator('[data-title=rst]').getByRole('switch');
    await reset.click();
    for (let count = 0; count < resetTicks; count++)
      await page.getByRole('button', { name: 'Step', exact: true }).click();
    await tick.getByText(`${resetTicks}`, { exact: true }).waitFor();
    await reset.click();
    await page.locator('.run-bar select').selectOption({ label: 'Flat out' });
    await page.keyboard.press('F8');
    const start = performance.now();
    await page.waitForTimeout(WINDOW_MS);
    const ticks = Number((await tick.innerText()).replaceAll(',', ''));
    return (1000 * ticks) / (performance.now() - start);
  });
}

async function growth(scratch: string): Promise<Finding[]> {
  const firstTick = await subject<Figures>('first-tick');
  const files = [CELLS, 10 * CELLS].map((cells) => {
    const file = join(scratch, `${cells}.json`);
    writeFileSync(file, lanesNetlist(cells));
    return file;
  });
  const rounds = Array.from({ length: 3 }, () => files.map((file) => firstTick(file)));
  const figures = [
    ['ms', 'Time to the first tick', 'ms'],
    ['megabytes', 'Memory', 'MB'],
  ] as const;
  return figures.map(([key, what, unit]) => {
    const [small, large] = files.map((_, size) => median(rounds.map((one) => one[size][key])));
    return {
      measure: `${what} for ${round(10 * CELLS)} cells over that for ${round(CELLS)}`,
      from: `${round(large)} ${unit}; ${round(small)} ${unit}`,
      value: large / small,
      target: { atMost: 13 },
    };
  });
}
