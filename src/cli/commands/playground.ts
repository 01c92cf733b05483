import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, Option } from 'commander';
import { ZxfoldError } from '../../failure.js';
import type { CommandModule, Outcome } from '../command.js';
import { cannot } from '../../node/file-failure.js';
import { outputFile } from '../../node/output.js';
import { servePage } from '../page-server.js';
import type { Site } from '../page-server.js';

const USUAL_PORT = 7428;

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a port from 0 to 65535.');
  return Number(text);
}

export const declare: CommandModule['declare'] = (command) =>
  command
    .option(
      '--port <number>',
      `listen here; 0 takes any free port (default: ${USUAL_PORT}, or any if that is taken)`,
      parsePort,
    )
    .addOption(new Option('--out-dir <folder>', 'write the page as static files, and serve nothing').conflicts('port'));

export const examples: CommandModule['examples'] = [
  ['zxfold playground', 'serve the page to this machine, until Ctrl-C'],
  ['zxfold playground --out-dir site', 'files for any web server, or to open from disk'],
];

/** The build puts the page in a folder beside the command's. */
function builtSite(): Site {
  const folder = fileURLToPath(new URL('../playground', import.meta.url));
  try {
    return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  } catch (error) {
    throw new ZxfoldError(cannot('read', folder, error));
  }
}

function writeSite(site: Site, folder: string): Outcome {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new ZxfoldError(cannot('write', folder, error));
  }
  const files = [...site].map(([name, text]) => ({ write: outputFile(join(folder, name)), text }));
  for (const { write, text } of files) write(text);
  return { json: { folder, files: [...site.keys()] }, report: `Open ${join(folder, 'index.html')} in a browser.\n` };
}

/** The server keeps the process alive after the outcome is printed. */
export const run: CommandModule['run'] = async (command, terminal) => {
  const { port, outDir } = command.opts<{ port?: number; outDir?: string }>();
  const site = builtSite();
  if (outDir !== undefined) return writeSite(site, outDir);
  const { url, close } = await servePage(site, port ?? USUAL_PORT).catch((error: unknown) => {
    if (port !== undefined) throw error;
    return servePage(site, 0);
  });
  terminal.onInterrupt?.(() => void close());
  return { json: { url }, text: `${url}\n`, report: 'Open this address in a browser. Ctrl-C stops the playground.\n' };
};
