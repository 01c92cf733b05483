import { InvalidArgumentError } from 'commander';

export function parseSeconds(text: string): number {
  const seconds = /^[\d.][\d.e+-]*$/i.test(text) ? Number(text) : NaN;
  if (!Number.isFinite(seconds)) throw new InvalidArgumentError('Give a number of seconds, such as 30 or 0.5.');
  return seconds;
}

export function parseWholeNumber(text: string): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('Give a whole number from 0 to 2^53 - 1.');
  return value;
}

export function parseJobs(text: string): number {
  const jobs = /^\d+$/.test(text) ? Number(text) : 0;
  if (jobs < 1 || jobs > 1024) throw new InvalidArgumentError('Give a whole number from 1 to 1024.');
  return jobs;
}
