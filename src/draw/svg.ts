import { printable } from '../formats/text.js';
import { FONT_SIZE } from './measure.js';
import { colours, rounded } from './picture.js';
import type { Colour, Paint, Picture, Shape } from './picture.js';

/** Text that stays text in XML and in HTML. */
const escaped = (text: string): string =>
  printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const attributes = (values: Record<string, string | number | undefined>): string =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === 'number' ? rounded(value) : value}"`)
    .join('');

const hex = (colour: Colour | undefined): string | undefined => colour && `#${colours[colour]}`;

const painted = ({ fill, stroke, weight, dashed }: Paint): string =>
  attributes({
    fill: hex(fill),
    stroke: hex(stroke),
    'stroke-width': weight,
    'stroke-dasharray': dashed ? '4 3' : undefined,
  });

function element(shape: Shape): string {
  switch (shape.kind) {
    case 'box': {
      const { x, y, width, height, radius: rx } = shape;
      return `<rect${attributes({ x: x - width / 2, y: y - height / 2, width, height, rx })}${painted(shape)}/>`;
    }
    case 'path': {
      const [start, ...rest] = shape.points.map((point) => point.map(rounded).join());
      return `<path d="M${start}${shape.curved ? 'C' : 'L'}${rest.join(' ')}${shape.fill ? 'Z' : ''}"${painted(shape)}/>`;
    }
    case 'text': {
      // Not every renderer knows `dominant-baseline`, so the baseline is placed here.
      const place = { x: shape.at[0], y: shape.at[1] + 0.35 * FONT_SIZE, 'text-anchor': shape.anchor };
      return `<text${attributes({ ...place, fill: hex(shape.colour) })}>${escaped(shape.text)}</text>`;
    }
    case 'group':
      return `<g data-${shape.role}="${shape.id}"><title>${escaped(shape.title)}</title>${shape.shapes.map(element).join('')}</g>`;
  }
}

/** It has no style sheet, script or id, so any number can stand in one page, and its own paper, so any page will do. */
export function toSvg({ width, height, shapes }: Picture, title: string): string {
  const root = attributes({
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    role: 'img',
    fill: 'none',
    'stroke-width': 1.2,
    'stroke-linejoin': 'round',
    'font-family': "'DejaVu Sans Mono', Menlo, Consolas, monospace",
    'font-size': FONT_SIZE,
  });
  const paper = `<rect${attributes({ width, height, rx: 6, fill: hex('paper') })}/>`;
  return [`<svg${root}>`, `<title>${escaped(title)}</title>`, paper, ...shapes.map(element), '</svg>', ''].join('\n');
}
