export {
  bialgebra,
  boundaryPivot,
  boundarySpider,
  colourChange,
  fusion,
  gadgetFlip,
  gadgetFusion,
  gadgetPivot,
  identityInsertion,
  identityRemoval,
  localComplement,
  parallelWires,
  parallelWires as hopf,
  piCommutation,
  pivot,
  reverseBialgebra,
  reverseColourChange,
  scalarRemoval,
  selfLoop,
  stateCopy,
  unfusion,
} from '../../rules/zx/index.js';
export { cliffordSimplify, fullReduce, graphLike } from '../../rules/zx/pipelines.js';
export { reverseBialgebraOn } from '../../rules/zx/reverse-bialgebra.js';
export { unfuse } from '../../rules/zx/unfusion.js';
export { compareDiagrams as compare } from '../verify/diagrams/compare.js';
export type { Comparison } from '../verify/diagrams/compare.js';
export { teleportPhases } from '../../rules/zx/teleport.js';
export { layout } from '../draw/diagram-layout.js';
export { toFusedDiagram } from '../zx/fused.js';
export { adjoint, bindDiagram as bind, compose, tensorProduct, transpose } from '../zx/algebra.js';
export { diagram, diagramTCount as tCount, tryDiagram, wiresOf } from '../zx/diagram.js';
export { zxPass as pass, zxRule as rule } from '../zx/domain.js';
export * as edits from '../zx/edits.js';
export { isomorphic } from '../zx/isomorphism.js';
export { plugInputs, plugOutputs } from '../zx/plug.js';
export type { BasisState, Plugs } from '../zx/plug.js';
export * as scalars from '../zx/scalar.js';
