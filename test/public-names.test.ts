import { expect, it } from 'vitest';
import * as zxfold from '../src/index.js';

const namesIn = (namespace, prefix = '') =>
  Object.entries(namespace).flatMap(([name, value]) =>
    value[Symbol.toStringTag] === 'Module' ? namesIn(value, `${prefix}${name}.`) : `${prefix}${name}`,
  );

it('the public names change only on purpose', async () => {
  await expect(`${namesIn(zxfold).sort().join('\n')}\n`).toMatchFileSnapshot('public-names.txt');
});
