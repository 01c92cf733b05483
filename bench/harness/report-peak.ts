// For `node --import`: writes the program's peak memory to descriptor 3 as it ends.
import { writeSync } from 'node:fs';
import { peakBytes } from './peak-memory.js';

process.on('exit', () => writeSync(3, String(peakBytes())));
