export {
  boundaryPivot,
  boundarySpider,
  colourChange,
  fusion,
  gadgetFlip,
  gadgetFusion,
  gadgetPivot,
  identityRemoval,
  localComplement,
  parallelWires,
  pivot,
  scalarRemoval,
  selfLoop,
} from '../../rules/zx/index.js';
export { cliffordSimplify, fullReduce, graphLike } from '../../rules/zx/pipelines.js';
export { teleportPhases } from '../../rules/zx/teleport.js';
export { adjoint, bindDiagram as bind, compose } from '../zx/algebra.js';
export { diagram, diagramTCount as tCount, tryDiagram, wiresOf } from '../zx/diagram.js';
export { zxPass as pass, zxRule as rule } from '../zx/domain.js';
export * as edits from '../zx/edits.js';
export * as scalars from '../zx/scalar.js';
