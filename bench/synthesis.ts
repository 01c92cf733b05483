// npm run bench:synthesis: decompositions and routing, each beside its peer.
import { Command } from 'commander';
import { machine } from './harness/machine.js';
import { controlsSection } from './synthesis/controls.js';
import { rotationsSection } from './synthesis/rotations.js';
import { routingSection } from './synthesis/routing.js';
import { unitarySection } from './synthesis/unitary.js';

/** Each prints its table, and tells whether it met its target. */
const sections: Record<string, () => boolean | Promise<boolean>> = {
  unitary: unitarySection,
  controls: controlsSection,
  rotations: rotationsSection,
  routing: () => routingSection(command.args[0]),
};

const command: Command = new Command('bench:synthesis')
  .argument('[dir]', 'a folder of .qasm files to route, in place of generated circuits')
  .option('--only <section>', `one of ${Object.keys(sections).join(', ')}`)
  .parse();
const { only } = command.opts();

const chosen = Object.entries(sections).filter(([name]) => only === undefined || name === only);
if (chosen.length === 0) {
  console.error(`there is no section ${only}: choose from ${Object.keys(sections).join(', ')}`);
  process.exit(2);
}

console.log(machine());
for (const [name, section] of chosen) {
  console.log(`\n## ${name}\n`);
  if (!(await section())) process.exitCode = 1;
}
