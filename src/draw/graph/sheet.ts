/** Turns cells into boxes on a page, and finds each edge a way between them that touches no other. */
import type { Position } from '../../zx/diagram.js';
import { largest } from '../measure.js';
import { grown, MARGIN } from '../picture.js';
import type { Box, Point, Route } from '../picture.js';

export type Size = Pick<Box, 'width' | 'height'>;

/** The least space between boxes, across and down. Lines along the middle of it meet no box. */
const [ACROSS, DOWN] = [22, 16];
/** How far an edge keeps from a box, and how often along it that is checked. */
const [CLEARANCE, STEP] = [4, 4];
/** How far the handles of a curve are from the straight line, in the order of trying. */
const BENDS = [0, ...[22, 30, 40, 52, 66, 84, 110, 140].flatMap((bend) => [bend, -bend])];
/** After this many checks, edges go between the cells, which takes none. */
const MOST_CHECKS = 20_000_000;

export function pointOn([a, b, c, d]: readonly Point[], t: number): Point {
  const s = 1 - t;
  const [p, q, r, u] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return [p * a[0] + q * b[0] + r * c[0] + u * d[0], p * a[1] + q * b[1] + r * c[1] + u * d[1]];
}

export const holds = ({ x, y, width, height }: Box, point: Point): boolean =>
  2 * Math.abs(point[0] - x) < width && 2 * Math.abs(point[1] - y) < height;

function bent(from: Box, to: Box, bend: number, inset: number): Point[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const aside = bend / Math.hypot(dx, dy);
  return [0, inset, 1 - inset, 1].map((t, k) => {
    const by = k % 3 === 0 ? 0 : aside;
    return [from.x + t * dx + by * dy, from.y + t * dy - by * dx];
  });
}

export class Sheet {
  readonly width: number;
  readonly height: number;
  private readonly boxes = new Map<number, Box>();
  /** Half the distance from a lane to the next. */
  private readonly pitch: number;
  private readonly rowWidths: number[] = [];
  /** The row that covers each whole x. */
  private readonly rowAt: Int32Array;
  /** By row, then by half-lane: the space that edges keep out of. */
  private readonly obstacles: { vertex: number; box: Box }[][] = [];
  /** For each pair of vertices, how many of the ways between them are used or blocked. */
  private readonly tried = new Map<string, number>();
  private checks = 0;

  constructor(
    private readonly positions: ReadonlyMap<number, Position>,
    sizes: ReadonlyMap<number, Size>,
  ) {
    const cells = [...sizes].map(([vertex, size]) => ({ vertex, size, qubit: 0, row: 0, ...positions.get(vertex) }));
    this.pitch = largest(cells.map(({ size }) => size.height)) + DOWN;
    for (const { row, size } of cells) this.rowWidths[row] = Math.max(this.rowWidths[row] ?? 0, size.width + ACROSS);
    const edges = [MARGIN];
    this.rowWidths.forEach((width, row) => edges.push(edges[row] + width));
    this.width = edges[edges.length - 1] + MARGIN;
    this.height = (2 * largest(cells.map(({ qubit }) => qubit)) + 1) * this.pitch + 2 * MARGIN;
    this.rowAt = new Int32Array(Math.ceil(this.width));
    edges.slice(1).forEach((edge, row) => this.rowAt.fill(row, edges[row], edge));
    for (const { vertex, qubit, row, size } of cells) {
      const box = { x: edges[row] + this.rowWidths[row] / 2, y: MARGIN + (2 * qubit + 0.5) * this.pitch, ...size };
      this.boxes.set(vertex, box);
      (this.obstacles[row] ??= [])[2 * qubit] = { vertex, box: grown(box, CLEARANCE) };
    }
  }

  boxOf(vertex: number): Box {
    const box = this.boxes.get(vertex);
    if (!box) throw new Error(`vertex ${vertex} has no place in the drawing`);
    return box;
  }

  /** From centre to centre: straight if that is clear, else curved, else between the cells. No way is given twice. */
  route(from: number, to: number): Route {
    if (from > to) {
      const back = this.route(to, from);
      return { ...back, points: back.points.toReversed() };
    }
    const pair = `${from} ${to}`;
    const [a, b] = [this.boxOf(from), this.boxOf(to)];
    for (let way = this.tried.get(pair) ?? 0; ; way++) {
      this.tried.set(pair, way + 1);
      if (from === to) return this.loop(a, way);
      if (way >= 2 * BENDS.length || this.checks > MOST_CHECKS) return this.betweenCells(from, to, way);
      // Each bend is tried as an arch, and then as a flat arc that leaves its ends steeply.
      if (way === 1) continue;
      const points = bent(a, b, BENDS[way >> 1], way % 2 === 0 ? 0.3 : 0.04);
      if (this.isClear(points, from, to))
        return way === 0 ? { points: [points[0], points[3]] } : { points, curved: true };
    }
  }

  /** Loops alternate above and below, and each pair is wider than the last. */
  private loop({ x, y, height }: Box, count: number): Route {
    const [side, reach] = [24 + 12 * Math.min(3, count >> 1), (height / 2 + DOWN - CLEARANCE) / 0.75];
    const top = y + (count % 2 === 0 ? -reach : reach);
    return {
      points: [
        [x, y],
        [x - side, top],
        [x + side, top],
        [x, y],
      ],
      curved: true,
    };
  }

  private isClear(curve: readonly Point[], from: number, to: number): boolean {
    // A Bézier curve is nowhere faster than three times the longest side of its polygon.
    const sides = curve.slice(1).map(([x, y], k) => Math.hypot(x - curve[k][0], y - curve[k][1]));
    const steps = Math.ceil((3 * largest(sides)) / STEP);
    for (let k = 1; k < steps; k++, this.checks++) {
      const point = pointOn(curve, k / steps);
      const [x, y] = point;
      if (x < 2 || y < 2 || x > this.width - 2 || y > this.height - 2) return false;
      const near = this.obstacles[this.rowAt[Math.floor(x)]][Math.floor((y - MARGIN) / this.pitch)];
      if (near && near.vertex !== from && near.vertex !== to && holds(near.box, point)) return false;
    }
    return true;
  }

  /** Out by a corner of one cell, along and then up or down between the cells, and in by a corner of the other. */
  private betweenCells(from: number, to: number, way: number): Route {
    const [a, b] = [this.boxOf(from), this.boxOf(to)];
    const [right, down] = [Math.sign(b.x - a.x) || 1, Math.sign(b.y - a.y) || 1];
    const half = (vertex: number): number => this.rowWidths[this.positions.get(vertex)?.row ?? 0] / 2;
    // Edges that share a gap take different tracks in it.
    const track = 2 * (((from + 2 * to + way) % 5) - 2);
    const y = a.y + (down * this.pitch) / 2 + track;
    const x = b.x + (a.x === b.x ? 1 : -right) * half(to) + track;
    const arrival = a.y === b.y ? y : b.y - (down * this.pitch) / 2 + track;
    const departure = a.x === b.x ? x : a.x + right * half(from) + track;
    return {
      points: [
        [a.x, a.y],
        [departure, y],
        [x, y],
        [x, arrival],
        [b.x, b.y],
      ],
    };
  }
}
