import { expect, it } from 'vitest';
import * as zxfold from '../src/index.js';
import * as noise from '../src/noise/index.js';
import * as photonic from '../src/photonic/index.js';
import * as testing from '../src/testing/index.js';

const namesIn = (namespace, prefix = '') =>
  Object.entries(namespace).flatMap(([name, value]) =>
    value[Symbol.toStringTag] === 'Module' ? namesIn(value, `${prefix}${name}.`) : `${prefix}${name}`,
  );

it('the public names change only on purpose', async () => {
  const names = [
    ...namesIn(zxfold).sort(),
    ...namesIn(noise, 'zxfold/noise: ').sort(),
    ...namesIn(photonic, 'zxfold/photonic: ').sort(),
    ...namesIn(testing, 'zxfold/testing: ').sort(),
  ];
  await expect(`${names.join('\n')}\n`).toMatchFileSnapshot('public-names.txt');
});
