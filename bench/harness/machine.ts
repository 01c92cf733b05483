import { availableParallelism, cpus, totalmem } from 'node:os';

export const machine = () =>
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;

export const mebibytes = (bytes: number) => Math.round(bytes / 2 ** 20);
