import type fc from 'fast-check';
import type { Diagram } from '../../zx/diagram.js';
import { isDiagram } from '../values.js';
import { diagramFamilyOf } from './diagram-options.js';
import type { DiagramOptions } from './diagram-options.js';
import { drawn } from './drawn.js';
import { drawDiagram } from './grow-diagram.js';
import { simplerDiagrams } from './shrink-diagram.js';

/** Diagrams that lean toward what rules match and nearly match. They shrink within their options. */
export function diagrams(options: DiagramOptions = {}): fc.Arbitrary<Diagram> {
  const family = diagramFamilyOf(options);
  return drawn({
    draw: (random) => drawDiagram(random, family),
    simpler: (value) => simplerDiagrams(value, family),
    accepts: isDiagram,
  });
}
