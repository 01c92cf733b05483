export { parseBackend, parseProperties } from '../formats/qobj/backend.js';
export type { Backend, GateProperties, Properties, QubitProperties } from '../formats/qobj/backend.js';
export { settingsOf } from '../formats/qobj/job.js';
export type { Experiment, Job, Settings } from '../formats/qobj/job.js';
export { parseJob } from '../formats/qobj/read.js';
export { bitCounts, bitMemory, parseResults, writeResults } from '../formats/qobj/results.js';
export type { ExperimentResult, Results } from '../formats/qobj/results.js';
export { writeJob } from '../formats/qobj/write.js';
