import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { bundleCommand, bundlePlayground } from '../../scripts/bundle.js';

function chromiumPath(): string {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const path = process.env.ZXFOLD_CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error('Install chromium, or set ZXFOLD_CHROMIUM to the path of Chromium or Chrome.');
  return path;
}

/** The command and the page, built as they are shipped, with `zxfold playground` running and a browser open. */
export async function setStage() {
  const executablePath = chromiumPath();
  const folder = mkdtempSync(join(tmpdir(), 'zxfold-playground-'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await Promise.all([bundleCommand(join(folder, 'cli')), bundlePlayground(join(folder, 'playground'))]);
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const command = join(folder, 'cli/zxfold.js');
  const server = spawn(process.execPath, [command, 'playground', '--port', '0', '--json']);
  const [output] = await once(server.stdout, 'data');
  const close = async (): Promise<void> => {
    server.kill();
    await browser.close();
    rmSync(folder, { recursive: true });
  };
  const { url } = JSON.parse(String(output)) as { url: string };
  return { folder, command, browser, url, close };
}
