/** The window on large graphs: how soon it shows them, and how smoothly it moves. */

import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { projectRoot } from '../scripts/targets.ts';
import { type Finding, median, round } from './findings.ts';
import { frameTimes, medianFrame, zoomTo } from './frames.ts';
import { gatesProject } from './gates.ts';
import { builtCommand, corpusFile, pythonPeer } from './processes.ts';
import { launch, longestTask, settled, withWindow } from './window.ts';

const ROUNDS = 5;
const ZOOMS = [2, 1, 0.7, 0.5, 0.25, 0.1, 0.03];
const GESTURES = ['pan', 'zoom', 'drag'] as const;

export async function measure(): Promise<Finding[]> {
  const [browser, scratch] = [await launch(), mkdtempSync(join(tmpdir(), 'portloom-bench-'))];
  try {
    const findings: Finding[] = [];
    for (const part of [opening, moving, running]) findings.push(...(await part(browser, scratch)));
    return findings;
  } finally {
    await browser.close();
    rmSync(scratch, { recursive: true });
  }
}

async function opening(browser: Browser, scratch: string): Promise<Finding[]> {
  const [tiny, large, huge] = ['guppy/bell', 'guppy/large', 'scale/100k'].map((name) =>
    corpusFile(`hugr/${name}.hugr`),
  );
  const reference = pythonPeer<{ ms: number }>('dot', 'hugr');
  const firstPicture = (file: string): Promise<number> => withWindow(browser, file, scratch, (_, ms) => ms);
  const rounds: Record<'theirs' | 'large' | 'tiny' | 'huge' | 'task' | 'entering' | 'validate', number>[] = [];
  // Taking turns spreads a busy spell of the machine over both sides.
  while (rounds.length < ROUNDS) {
    const start = performance.now();
    execFileSync(process.execPath, [builtCommand(), 'validate', huge], { stdio: 'pipe' });
    rounds.push({
      validate: performance.now() - start,
      theirs: reference(large).ms,
      large: await firstPicture(large),
      tiny: await firstPicture(tiny),
      ...(await withWindow(browser, huge, scratch, async (page, ms) => ({
        huge: ms,
        task: await taskAfterOpening(page),
        entering: await taskOnEntering(page),
      }))),
    });
  }
  const of = (key: keyof (typeof rounds)[number]): number => median(rounds.map((one) => one[key]));
  return [
    {
      measure: "First nodes of large.hugr, over the reference's time to load it and write DOT",
      from: `${round(of('large'))} ms; ${round(of('theirs'))} ms`,
      value: of('large') / of('theirs'),
      target: { atMost: 0.5 },
    },
    {
      measure: 'How much later 100k.hugr shows than a tiny file, over the time to validate it',
      from: `${round(of('huge'))} ms less ${round(of('tiny'))} ms; ${round(of('validate'))} ms`,
      value: (of('huge') - of('tiny')) / of('validate'),
      target: { atMost: 2 },
    },
    {
      measure: 'The longest task after that picture, in ms',
      from: `in each round: ${rounds.map(({ task }) => task || 'under 50').join(', ')}`,
      value: Math.max(50, ...rounds.map(({ task }) => task)),
      target: { atMost: 100 },
    },
    {
      measure: 'The longest task on finding its largest function and going into it, in ms',
      from: `in each round: ${rounds.map(({ entering }) => entering || 'under 50').join(', ')}`,
      value: Math.max(50, ...rounds.map(({ entering }) => entering)),
      target: { atMost: 100 },
    },
  ];
}

/** Until the verdict is in, and then while the view pans and zooms. */
async function taskAfterOpening(page: Page): Promise<number> {
  await page.waitForFunction(
    () => document.querySelector('.problems-none')?.textContent === 'No problems.',
    undefined,
    { polling: 250 },
  );
  for (const gesture of ['pan', 'zoom'] as const) await frameTimes(page, gesture);
  return longestTask(page, await page.evaluate(() => benchNotes.firstPicture ?? 0));
}

/** It has 2,990 nodes. */
async function taskOnEntering(page: Page): Promise<number> {
  const since = Date.now();
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.insertText('circuit_360');
  for (const region of ['Module', 'circuit_360']) {
    await page.keyboard.press('Enter');
    await page.waitForFunction((name) => document.querySelector(`[aria-label="Diagram of ${name}"]`) !== null, region, {
      polling: 250,
    });
  }
  await frameTimes(page, 'none');
  return longestTask(page, since);
}

async function moving(browser: Browser, scratch: string): Promise<Finding[]> {
  const framesIn = (count: number): Promise<number[][]> => {
    const [file, { bytes, middle }] = [join(scratch, `${count}.portloom`), gatesProject(count)];
    writeFileSync(file, bytes);
    return withWindow(browser, file, scratch, async (page) => {
      const medians: number[][] = [];
      for (const zoom of ZOOMS) {
        // Finding a gate puts it in the middle, where the drag takes hold.
        await page.keyboard.press('ControlOrMeta+F');
        await page.getByRole('combobox').fill(`#${middle}`);
        await page.getByRole('option').click();
        await settled(page);
        await zoomTo(page, zoom);
        const drag = await medianFrame(page, 'drag');
        medians.push([await medianFrame(page, 'pan'), await medianFrame(page, 'zoom'), drag]);
      }
      return medians;
    });
  };
  const [few, many] = [await framesIn(50), await framesIn(5000)];
  return GESTURES.map((gesture, which) => ({
    measure: `Median frame of a ${gesture} among 5,000 nodes over that among 50, at the worst zoom`,
    from: ZOOMS.map((zoom, at) => `${zoom * 100}%: ${round(many[at][which])}/${round(few[at][which])} ms`).join(', '),
    value: Math.max(...ZOOMS.map((_, at) => many[at][which] / few[at][which])),
    target: { atMost: 1.5 },
  }));
}

async function running(browser: Browser, scratch: string): Promise<Finding[]> {
  const file = join(scratch, 'computer.portloom');
  copyFileSync(join(projectRoot, 'assets/examples/computer.portloom'), file);
  return withWindow(browser, file, scratch, async (page) => {
    await page.locator('.run-bar select').selectOption({ label: 'Flat out' });
    const frames = async (): Promise<number[]> => (await frameTimes(page, 'pan', 240)).sort((a, b) => a - b);
    await frames();
    const paused = await frames();
    await page.keyboard.press('F8');
    await page.waitForFunction(() => /\d,\d{3},\d{3}/.test(document.querySelector('.tick-readout')?.textContent ?? ''));
    const flatOut = await frames();
    return [0.5, 0.95].map((part) => {
      const [still, busy] = [paused, flatOut].map((times) => times[Math.floor(part * times.length)]);
      return {
        measure: `${part === 0.5 ? 'Median' : '95th percentile'} frame of a pan with a circuit running flat out, over that when paused`,
        from: `${round(busy)} ms; ${round(still)} ms`,
        value: busy / still,
        target: { atMost: 1.1 },
      };
    });
  });
}
