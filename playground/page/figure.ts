import type { Picture, Room } from '../protocol.js';
import { button, element } from './dom.js';

const ZOOM_STEP = 1.25;
const [SMALLEST, LARGEST] = [0.05, 4];

/** A drawing shrinks to its frame unasked only while its labels can still be read. */
const LEGIBLE = 0.6;

/** How wide a drawing can be in this card, less the card's padding and a scroll bar. */
export const roomIn = (card: HTMLElement): Room => ({ width: Math.max(400, card.clientWidth - 52) });

/** A drawing in a frame that scrolls and zooms. */
export class Figure {
  readonly root: HTMLElement;
  readonly frame: HTMLElement;
  private readonly note = element('span', { className: 'note' });
  private svg: SVGSVGElement | undefined;
  private zoom: number | undefined;

  constructor(title: string) {
    this.frame = element('div', { className: 'frame', tabIndex: 0, role: 'group', ariaLabel: `Drawing: ${title}` });
    const zooms = [
      button('−', () => this.zoomTo(this.scale() / ZOOM_STEP), `Zoom out: ${title}`),
      button('+', () => this.zoomTo(this.scale() * ZOOM_STEP), `Zoom in: ${title}`),
      button('Fit', () => this.zoomTo(this.fitting()), `Fit: ${title}`),
    ];
    const caption = element('figcaption', {}, element('h3', {}, title), this.note, ...zooms);
    this.root = element('figure', {}, caption, this.frame);
    new ResizeObserver(() => requestAnimationFrame(() => this.resize())).observe(this.root);
  }

  /** The SVG is `drawSvg`'s, which escapes users' names. The page's policy would run no script in it in any case. */
  show({ svg, note = '' }: Picture): this {
    const root = svg && new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
    this.svg = root instanceof SVGSVGElement ? root : undefined;
    this.note.textContent = this.svg ? note : '';
    this.frame.replaceChildren(this.svg ?? element('p', {}, note));
    this.resize();
    return this;
  }

  /** Gives these vertices of a diagram a class, and takes it from the others. */
  mark(name: string, vertices: readonly number[]): void {
    const marked = new Set(vertices.map(String));
    for (const vertex of this.frame.querySelectorAll<SVGElement>('[data-vertex]')) {
      vertex.classList.toggle(name, marked.has(vertex.dataset.vertex ?? ''));
    }
  }

  /** Scrolls the frame, and never the page, to a vertex that is out of sight. */
  bringIntoView(vertex: number | undefined): void {
    const box = this.frame.querySelector(`[data-vertex="${vertex}"]`)?.getBoundingClientRect();
    if (!box) return;
    const { left, right, top, bottom } = this.frame.getBoundingClientRect();
    this.frame.scrollBy(
      box.left < left || box.right > right ? box.left - (left + right) / 2 : 0,
      box.top < top || box.bottom > bottom ? box.top - (top + bottom) / 2 : 0,
    );
  }

  private fitting(): number {
    return Math.min(1, (this.frame.clientWidth - 2) / (this.svg?.viewBox.baseVal.width || 1));
  }

  private scale(): number {
    return this.zoom ?? Math.max(LEGIBLE, this.fitting());
  }

  private zoomTo(zoom: number): void {
    this.zoom = Math.min(LARGEST, Math.max(SMALLEST, zoom));
    this.resize();
  }

  private resize(): void {
    if (!this.svg) return;
    const [{ width, height }, scale] = [this.svg.viewBox.baseVal, this.scale()];
    this.svg.setAttribute('width', String(width * scale));
    this.svg.setAttribute('height', String(height * scale));
  }
}
