// npm run bench:certificates -- DIR: the size of each circuit's certificate at fast effort, and whether it checks.
import { checkCertificate, optimize, orThrow, parseCertificate, writeCertificate } from '../src/index.js';
import { table } from '../src/cli/table.js';
import { loadCircuit, selectedFiles, selectingCommand } from './harness/circuit-files.js';

const command = selectingCommand('bench:certificates').parse();

const rows = [];
for (const { name, path } of selectedFiles(command)) {
  const input = await loadCircuit(path);
  const { circuit, certificate } = orThrow(optimize({ effort: 'fast', certificate: true, verify: false })(input));
  if (!certificate) throw new Error(`${name} got no certificate`);
  const text = writeCertificate(certificate);
  const { verdict } = orThrow(checkCertificate(input, circuit, orThrow(parseCertificate(text))));
  rows.push([name, certificate.steps.length, (Buffer.byteLength(text) / 1e6).toFixed(2), verdict]);
}
console.log(table([['circuit', 'steps', 'MB', 'verdict'], ...rows]));
