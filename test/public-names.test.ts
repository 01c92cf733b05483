import { expect, it } from 'vitest';
import * as zxfold from '../src/index.js';
import * as node from '../src/node/index.js';
import * as noise from '../src/noise/index.js';
import * as photonic from '../src/photonic/index.js';
import * as photonicTesting from '../src/photonic/testing/index.js';
import * as queue from '../src/queue/index.js';
import * as qudit from '../src/qudit/index.js';
import * as quditTesting from '../src/qudit/testing/index.js';
import * as testing from '../src/testing/index.js';

const namesIn = (namespace, prefix = '') =>
  Object.entries(namespace).flatMap(([name, value]) =>
    value[Symbol.toStringTag] === 'Module' ? namesIn(value, `${prefix}${name}.`) : `${prefix}${name}`,
  );

it('the public names change only on purpose', async () => {
  const names = [
    ...namesIn(zxfold).sort(),
    ...namesIn(node, 'zxfold/node: ').sort(),
    ...namesIn(noise, 'zxfold/noise: ').sort(),
    ...namesIn(photonic, 'zxfold/photonic: ').sort(),
    ...namesIn(photonicTesting, 'zxfold/photonic/testing: ').sort(),
    ...namesIn(queue, 'zxfold/queue: ').sort(),
    ...namesIn(qudit, 'zxfold/qudit: ').sort(),
    ...namesIn(quditTesting, 'zxfold/qudit/testing: ').sort(),
    ...namesIn(testing, 'zxfold/testing: ').sort(),
  ];
  await expect(`${names.join('\n')}\n`).toMatchFileSnapshot('public-names.txt');
});
