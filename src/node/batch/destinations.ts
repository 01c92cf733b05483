/** Where the outputs of a batch go, settled before any work. */
import { accessSync, constants, mkdirSync } from 'node:fs';
import { platform } from 'node:os';
import { basename, join, posix } from 'node:path';
import { ZxfoldError } from '../../failure.js';
import { printable } from '../../formats/text.js';
import { usage } from '../../jobs/subject.js';
import { cannot } from '../file-failure.js';
import { isFolder } from '../read-file.js';
import { CERTIFICATE_ENDING, listFolder, realPathOf } from './listing.js';
import type { Listed, Listing } from './listing.js';

export interface Folders {
  readonly outDir: string;
  readonly certificateDir?: string;
}

export const certificatePath = (folder: string, name: string): string => join(folder, name + CERTIFICATE_ENDING);

export const targetsOf = (name: string, { outDir, certificateDir }: Folders): string[] => [
  join(outDir, name),
  ...(certificateDir === undefined ? [] : [certificatePath(certificateDir, name)]),
];

/** The usual file systems of macOS and Windows do not tell cases apart. */
const placeOf = (path: string): string =>
  ['darwin', 'win32'].includes(platform()) ? realPathOf(path).toLowerCase() : realPathOf(path);

const refuse = (cause: string): never => usage(printable(cause));

/** The files, each once. Throws if two would land in one place, or one on an input. */
function withoutClashes(files: readonly Listed[], folders: Folders): Listed[] {
  const inputs = new Map(files.map(({ path }) => [placeOf(path), path]));
  const writers = new Map<string, Listed>();
  const clash = (one: Listed, other: Listed, target: string): never =>
    refuse(`${one.path} and ${other.path} would both be written to ${target}: name a folder that holds both`);
  const kept = files.filter(
    (file) =>
      file.failure !== undefined ||
      targetsOf(file.name, folders).every((target) => {
        const place = placeOf(target);
        if (inputs.has(place)) refuse(`the output ${target} would overwrite the input ${inputs.get(place)}`);
        const earlier = writers.get(place);
        if (earlier && placeOf(earlier.path) !== placeOf(file.path)) clash(earlier, file, target);
        writers.set(place, file);
        return !earlier;
      }),
  );
  const byName = new Map(kept.map((file) => [file.name, file]));
  for (const file of kept.filter(({ failure }) => !failure)) {
    for (let above = posix.dirname(file.name); above !== '.'; above = posix.dirname(above)) {
      const inTheWay = byName.get(above);
      if (inTheWay) clash(inTheWay, file, join(folders.outDir, above));
    }
  }
  return kept;
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new ZxfoldError(cannot('write', path, error));
  }
}

/** The inputs under the names of their outputs: a file's own, or its path from the folder that was named. */
export function planOutputs(paths: readonly string[], folders: Folders): Listing {
  const written = [folders.outDir, folders.certificateDir].filter((folder) => folder !== undefined);
  const listings = paths.map((path) =>
    isFolder(path) ? listFolder(path, written) : { files: [{ name: basename(path), path }], ignored: 0 },
  );
  const files = withoutClashes(
    listings.flatMap((listing) => listing.files),
    folders,
  );
  if (files.length === 0) refuse(`found no circuits in ${paths.join(', ') || 'an empty list of paths'}`);
  written.forEach(makeFolder);
  return { files, ignored: listings.reduce((sum, { ignored }) => sum + ignored, 0) };
}
