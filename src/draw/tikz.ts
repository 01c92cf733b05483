import { FONT_SIZE } from './measure.js';
import { colours, rounded } from './picture.js';
import type { Paint, Picture, Point, Shape } from './picture.js';
import { texText } from './tex.js';

const POINTS_A_PIXEL = 0.75;
/** TeX has no length above 16383pt, so a larger picture is drawn smaller. */
const MOST_POINTS = 16_000;
const ANCHORS = { start: 'west', middle: 'center', end: 'east' };

export function toTikz({ width, height, shapes }: Picture): string {
  const unit = Math.min(POINTS_A_PIXEL, MOST_POINTS / Math.max(width, height));
  const length = (pixels: number): number => Number((pixels * unit).toFixed(2));
  const point = ([x, y]: Point): string => `(${length(x)},${length(y)})`;
  const options = ({ stroke, fill, dashed, weight }: Paint, radius = 0): string =>
    [
      stroke && `draw=zx${stroke}`,
      fill && `fill=zx${fill}`,
      dashed && 'densely dashed',
      weight && `line width=${length(weight)}pt`,
      radius > 0 && `rounded corners=${length(radius)}pt`,
    ]
      .filter(Boolean)
      .join(', ');

  function commands(shape: Shape): string[] {
    switch (shape.kind) {
      case 'box': {
        const { x, y, width: w, height: h, radius } = shape;
        if (w === h && w === 2 * radius)
          return [`\\path[${options(shape)}] ${point([x, y])} circle (${length(radius)}pt);`];
        const corners = [-0.5, 0.5].map((side) => point([x + side * w, y + side * h]));
        return [`\\path[${options(shape, radius)}] ${corners.join(' rectangle ')};`];
      }
      case 'path': {
        const points = shape.points.map(point);
        const [a, b, c, d] = points;
        const way = shape.curved ? `${a} .. controls ${b} and ${c} .. ${d}` : points.join(' -- ');
        return [`\\path[${options(shape)}] ${way}${shape.fill ? ' -- cycle' : ''};`];
      }
      case 'text':
        return [
          `\\node[text=zx${shape.colour}, anchor=${ANCHORS[shape.anchor]}] at ${point(shape.at)} {${texText(shape.text)}};`,
        ];
      case 'group':
        return [`% ${shape.role} ${shape.id}`, ...shape.shapes.flatMap(commands)];
    }
  }

  const font = `font=\\fontsize{9}{9}\\ttfamily, scale=${Math.max(0.01, rounded((100 * unit * FONT_SIZE) / 9) / 100)}`;
  return [
    `\\begin{tikzpicture}[x=1pt, y=-1pt, line width=${length(1)}pt, line join=round, every node/.style={inner sep=0pt, ${font}}]`,
    ...Object.entries(colours).map(([name, hex]) => `\\definecolor{zx${name}}{HTML}{${hex.toUpperCase()}}`),
    ...shapes.flatMap(commands),
    '\\end{tikzpicture}',
  ].join('\n');
}
