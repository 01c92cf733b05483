import { remove } from '../../src/zx/edits.js';
import type { DiagramEdit } from '../../src/zx/edits.js';
import type { DiagramView } from '../../src/zx/view.js';
import { Drawing } from '../../src/zxw/drawing.js';

/** The edits that remove the vertices, and draw something in their place. */
export function replacing(g: DiagramView, old: readonly number[], draw: (drawing: Drawing) => void): DiagramEdit[] {
  const drawing = new Drawing(g.nextVertex(), old.map(remove));
  draw(drawing);
  return drawing.edits;
}
