export { check } from '../device/check.js';
export type { Violation } from '../device/check.js';
export { couplingMap, tryCouplingMap } from '../device/device.js';
export type { Coupling, CouplingOptions, Device, Edge, InvalidDevice } from '../device/device.js';
export { parseDevice } from '../device/parse.js';
export { grid, heavyHex, line, ring } from '../device/shapes.js';
export type { RouteOptions } from '../optimize/routing/options.js';
export { route } from '../optimize/routing/route.js';
export type { Layouts, Routed, RouteFailure } from '../optimize/routing/route.js';
