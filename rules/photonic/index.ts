/** The photonic rules and strategies, and what it takes to write another. */
export { pass, remove, replace, rule } from '../../src/photonic/rewrite/domain.js';
export * from './collapse.js';
export * from './drop.js';
export * from './loss.js';
export * from './merge.js';
export * from './pipelines.js';
export * from './push-phases.js';
export * from './registry.js';
