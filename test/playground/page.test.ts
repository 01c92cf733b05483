import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import {
  circuit,
  gates,
  library,
  orThrow,
  parseCircuit,
  parseProgram,
  toJson,
  verify,
  writeQasm,
} from '../../src/index.js';
import { setStage } from './stage.js';

const PATIENCE = 30_000;

let stage: Awaited<ReturnType<typeof setStage>>;
let page: Page;
/** Errors, breaches of the content security policy, dialogs, and requests for anything but the page's own files. */
const trouble: string[] = [];

const qasm = (qubits: number, body: string) => `OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[${qubits}];\n${body}\n`;
const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
const editor = (name = 'Circuit') => page.getByRole('textbox', { name, exact: true });
const tab = (name: string) => page.getByRole('tab', { name });
const visible = (selector: string) => page.locator(selector).filter({ visible: true });
const sees = (selector: string, hasText: string | RegExp) => visible(selector).filter({ hasText }).first().waitFor();
const tCounts = () => visible('.costs td:nth-child(2)').allTextContents();
const focused = () => page.locator(':focus');

async function optimize(text: string): Promise<void> {
  await editor().fill(text);
  await button('Optimize').click();
}

async function rewrite(text: string): Promise<void> {
  await tab('Rewrite').click();
  await editor().fill(text);
  await button('Start from the circuit').click();
  await sees('#narration', 'Step 0 of');
}

async function compare(first: string, second: string): Promise<void> {
  await tab('Compare').click();
  await editor().fill(first);
  await editor('Second circuit').fill(second);
  await button('Compare').click();
}

async function download(label: string, format: string): Promise<{ name: string; text: string }> {
  await page.getByRole('combobox', { name: 'Format' }).first().selectOption(format);
  const [file] = await Promise.all([page.waitForEvent('download'), button(label).first().click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

async function drop(name: string, bytes: Buffer): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      return transfer;
    },
    [name, bytes.toString('base64')],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

const verdictOn = (a: string, b: string) => orThrow(verify(orThrow(parseCircuit(a)), orThrow(parseCircuit(b)))).verdict;

beforeAll(async () => {
  stage = await setStage();
  page = await stage.browser.newPage({ viewport: { width: 1280, height: 1000 } });
  page.setDefaultTimeout(PATIENCE);
  page.on('pageerror', ({ message }) => trouble.push(message));
  page.on('console', (line) => line.type() === 'error' && trouble.push(line.text()));
  page.on('dialog', (dialog) => (trouble.push(dialog.message()), dialog.dismiss()));
  page.on('request', (request) => {
    const own = [stage.url, 'blob:', 'file:'].some((start) => request.url().startsWith(start));
    if (!own) trouble.push(request.url());
  });
});
afterAll(() => stage?.close());
afterEach(() => expect(trouble.splice(0)).toEqual([]));

/** A load costs more than most tests, so those of a group share one. */
async function load(): Promise<void> {
  await page.goto(stage.url);
  await visible('.verdict').waitFor();
}

describe('optimizing', () => {
  beforeAll(load);
  beforeEach(async () => {
    await page.getByLabel('Effort').selectOption('fast');
  });

  it('shows that two T gates on one parity are an S, and downloads the result in the chosen format', async () => {
    const text = qasm(2, 'cx q[0],q[1]; t q[1]; cx q[0],q[1]; cx q[1],q[0]; t q[0]; cx q[1],q[0];');
    await optimize(text);
    await sees('.verdict', 'Equivalent');
    expect(await tCounts()).toEqual(['2', '0', '−2 (100%)']);
    expect(await visible('.frame > svg').count()).toBe(2);
    for (const format of ['qasm2', 'qasm3', 'qc', 'quipper', 'stim', 'cirq', 'qobj', 'json']) {
      const file = await download('Download result', format);
      expect(file.name).toMatch(/^toffolis\.optimized\./);
      expect(verdictOn(text, file.text), format).toBe('equivalent');
    }
    await editor().fill(qasm(1, 'h q[0];'));
    expect(await visible('.verdict').count()).toBe(0);
  });

  it('proves each example', async () => {
    const list = page.getByRole('combobox', { name: 'Example' });
    for (let index = (await list.locator('option').count()) - 1; index > 0; index--) {
      await list.selectOption({ index });
      expect(await visible('.verdict, .problem pre').textContent()).toContain('Equivalent');
    }
  });

  it('reads a dropped file in UTF-16', async () => {
    await drop('wide.qasm', Buffer.from(`\ufeff${qasm(3, 'ccx q[0],q[1],q[2]; // é')}`, 'utf16le'));
    await sees('.file-name', 'wide.qasm');
    await sees('.verdict', 'Equivalent');
    expect((await tCounts())[0]).toBe('7');
    expect(await editor().inputValue()).toContain('// é');
  });

  it('keeps a long file out of the editor, and draws only its beginning', async () => {
    await drop('long.qasm', Buffer.from(qasm(2, 'cx q[0],q[1];\n'.repeat(20_000))));
    await sees('figcaption', 'The first 800 of 20,000 operations');
    expect(await editor().inputValue()).toBe('');
    expect(await visible('.costs td:nth-child(3)').allTextContents()).toEqual(['20,000', '0', '−20,000 (100%)']);
  });

  it('takes a long paste in the same way', async () => {
    await editor().fill('');
    await editor().evaluate(
      (area, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        area.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
      },
      qasm(200, 't q[0];\n'.repeat(16_001)),
    );
    await sees('.frame', 'Too large to draw here: 200 qubits');
    expect((await tCounts()).slice(0, 2)).toEqual(['16,001', '1']);
  });

  it('cancels a long search, works afterwards, and can finish one early', async () => {
    await page.getByLabel('Effort').selectOption('max');
    await optimize(orThrow(writeQasm(library.gf2Multiplier(12))));
    await button('Cancel').click();
    await sees('[role=status]', 'Cancelled');
    expect(await visible('.verdict').count()).toBe(0);
    await optimize(orThrow(writeQasm(library.gf2Multiplier(4))));
    await button('Finish now').click();
    await sees('.verdict', 'Equivalent');
  });

  it('locates a syntax error, and goes there', async () => {
    await optimize(qasm(2, 'h q[0];\ncnto q[0],q[1];'));
    await sees('[role=alert]', /:5:1: .*cnto/);
    await button('Go to line 5').click();
    expect(await focused().evaluate((area: HTMLTextAreaElement) => area.value.slice(area.selectionStart))).toMatch(
      /^cnto/,
    );
  });

  it('shows markup in names as text', async () => {
    const name = '</text><img src=x onerror=alert(1)><script>alert(2)</script>';
    const named = { ...circuit(1, [gates.t(0)]), quantumRegisters: [{ name, size: 1 }] };
    await drop(`${name}.json`, Buffer.from(toJson(named)));
    await sees('.file-name', name);
    await sees('.frame svg', '</text>');
    await optimize(qasm(1, name));
    await sees('[role=alert]', name);
    expect(await page.locator('main :is(img, script)').count()).toBe(0);
  });
});

describe('rewriting', () => {
  it('steps forwards and back, naming each rule, to a diagram that is still the circuit', async () => {
    const text = qasm(1, 't q[0]; t q[0]; t q[0];');
    await rewrite(text);
    await sees('#counts', 'Spiders 3');
    await sees('#narration', 'Next: fusion at');
    const start = await visible('.frame').innerHTML();
    await button('Forward →').click();
    await sees('#narration', /Step 1 of \d+\. Applied fusion/);
    await sees('#counts', 'Spiders 2');
    await button('← Back').click();
    await sees('#narration', 'Step 0 of');
    expect(await visible('.frame').innerHTML()).toBe(start);
    await button('End').click();
    await sees('#narration', 'finished');
    await sees('#counts', 'T-count 1');
    expect(verdictOn(text, (await download('Download this step', 'qasm2')).text)).toBe('equivalent');
  });

  it('applies a rule at a clicked vertex, undoes it and redoes it', async () => {
    await rewrite(qasm(1, 't q[0]; t q[0];'));
    await page.getByRole('combobox', { name: 'Rule' }).selectOption('fusion');
    await page.locator('.site').first().click();
    await sees('#narration', 'You applied fusion');
    await sees('#counts', 'T-count 0');
    await button('Undo').click();
    await sees('#counts', 'T-count 2');
    await button('Redo').click();
    await sees('#counts', 'T-count 0');
  });

  it('keeps the meaning through a series of listed matches', async () => {
    const text = qasm(2, 'h q[0]; cx q[0],q[1]; t q[1]; x q[1]; cx q[1],q[0]; s q[0];');
    await rewrite(text);
    await page.getByRole('combobox', { name: 'Rule' }).selectOption('');
    await sees('#matches', 'colour change');
    for (const [k, choice] of [5, 0, 11, 3].entries()) {
      await page.locator('#matches button').nth(choice).click();
      await sees('#narration', new RegExp(`Step ${k + 1} of \\d+\\. You applied`));
    }
    const diagram = orThrow(parseProgram((await download('Download this step', 'json')).text));
    expect(orThrow(verify(orThrow(parseProgram(text)), diagram)).verdict).toBe('equivalent');
  });

  it('says why a circuit that measures has no diagram', async () => {
    await tab('Optimize').click();
    await editor().fill(qasm(1, 'creg c[1]; measure q[0] -> c[0]; h q[0];'));
    await tab('Rewrite').click();
    await sees('[role=alert]', 'measure');
  });
});

describe('comparing', () => {
  it('proves HZH = X across formats, and gives a witness that Z is not X', async () => {
    await compare(qasm(1, 'h q[0]; z q[0]; h q[0];'), '.v a\nBEGIN\nX a\nEND\n');
    await sees('.verdict', 'Equivalent');
    await compare(qasm(1, 'z q[0];'), qasm(1, 'x q[0];'));
    await sees('.verdict', /Different.*(maps X0 to -X0, and the second to X0|maps Z0 to Z0, and the second to -Z0)/);
  });

  it('draws a witness that is a circuit, and downloads it', async () => {
    await compare(qasm(1, 'rz(pi/2^40) q[0];'), qasm(1, 'id q[0];'));
    await sees('.verdict', 'Different');
    await sees('figure:has(svg)', 'Witness');
    expect(orThrow(parseCircuit((await download('Download witness', 'qasm2')).text)).qubits).toBe(1);
  });

  it('takes an extra qubit for an ancilla only when told to', async () => {
    await compare(qasm(1, 't q[0];'), qasm(2, 'cx q[0],q[1]; t q[1]; cx q[0],q[1];'));
    await sees('[role=alert]', 'qubit');
    await page.getByLabel('ancillas').check();
    await button('Compare').click();
    await sees('.verdict', 'Equivalent');
  });
});

describe('the keyboard', () => {
  beforeAll(load);

  async function tabTo(selector: string): Promise<void> {
    for (let k = 0; k < 40 && (await page.locator(`${selector}:focus`).count()) === 0; k++) {
      await page.keyboard.press('Tab');
    }
    expect(await page.locator(`${selector}:focus`).evaluate((it) => getComputedStyle(it).outlineStyle)).toBe('solid');
  }

  it('is enough to optimize, step, apply a match and undo it', async () => {
    await tabTo('textarea');
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(qasm(1, 't q[0]; t q[0]; t q[0]; t q[0];'));
    await page.keyboard.press('Control+Enter');
    await sees('.costs', '−4 (100%)');
    for (let k = 0; k < 3; k++) await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('ArrowRight');
    await sees('#counts', 'Spiders 4');
    await tabTo('#forward');
    await page.keyboard.press('Enter');
    await sees('#counts', 'Spiders 3');
    await tabTo('#matches button');
    await page.keyboard.press('ArrowRight');
    expect(await page.locator('#matches li:nth-child(2) :focus').count()).toBe(1);
    await page.keyboard.press('Space');
    await sees('#narration', 'You applied fusion');
    expect(await page.locator('#matches :focus').count()).toBe(1);
    await page.keyboard.press('Control+z');
    await sees('#counts', 'Spiders 3');
  });

  it('finds a name on every control, and nothing off the side of a narrow screen', async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    for (const [name, ready] of [
      ['Optimize', '.verdict'],
      ['Rewrite', '#narration'],
      ['Compare', '#second'],
    ]) {
      await tab(name).click();
      await visible(ready).waitFor();
      const outline = await page.locator('body').ariaSnapshot();
      expect(outline).not.toMatch(/- (button|textbox|combobox|spinbutton|slider|checkbox|tab)\b(?! ")/);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    await page.setViewportSize({ width: 1280, height: 1000 });
  });
});

describe('the command', () => {
  it('writes static files that work from disk', async () => {
    const site = join(stage.folder, 'my site');
    expect(spawnSync(process.execPath, [stage.command, 'playground', '--out-dir', site]).status).toBe(0);
    await page.goto(pathToFileURL(join(site, 'index.html')).href);
    await sees('.verdict', 'Equivalent');
  });

  it('prints its address, and ends cleanly on Ctrl-C', async () => {
    const server = spawn(process.execPath, [stage.command, 'playground', '--port', '0']);
    const [address] = await once(server.stdout, 'data');
    server.kill('SIGINT');
    expect(String(address)).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
    expect(await once(server, 'exit')).toEqual([0, null]);
  });
});
