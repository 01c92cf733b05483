// Builds dist/: the library, the command, the playground and the type declarations.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { compileCommand, bundleLibrary, bundlePlayground, root } from './bundle.js';

const dist = join(root, 'dist');
rmSync(dist, { recursive: true, force: true });
await Promise.all([bundleLibrary(dist), compileCommand(join(dist, 'cli')), bundlePlayground(join(dist, 'playground'))]);

// Checking is left to `npm run typecheck`: it would take most of the build's time.
const tsc = [join(root, 'node_modules/typescript/bin/tsc'), '--project', 'tsconfig.build.json', '--noCheck'];
process.exitCode = spawnSync(process.execPath, tsc, { cwd: root, stdio: 'inherit' }).status ?? 1;
