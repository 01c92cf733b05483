import { castDraft } from 'immer';
import type { Complex } from '../math/complex.js';
import type { Domain, Store } from '../rewrite/domain.js';
import { rulesFor } from '../rewrite/rule.js';
import { frozenCopy } from './diagram.js';
import type { PlanarDiagram, PlanarVertex } from './diagram.js';
import { applyEdit, present } from './edit.js';
import type { PlanarEdit } from './edit.js';

/** What a rule reads. */
export interface PlanarView {
  kind(vertex: number): PlanarVertex['kind'];
  parameter(vertex: number): Complex;
  /** The vertex's half-edges, anticlockwise. */
  legs(vertex: number): readonly number[];
  twin(half: number): number;
  /** The vertex at the other end of the half-edge's wire. */
  far(half: number): number;
  /** The other half-edges of this one's vertex, anticlockwise from it. */
  after(half: number): number[];
}

/** Planar ZW diagrams, as the type parameter of `Rule` and `Strategy`. */
export interface ZW {
  readonly value: PlanarDiagram;
  readonly state: PlanarDiagram;
  readonly view: PlanarView;
  readonly edit: PlanarEdit;
  readonly site: number;
}

function viewOf({ vertices, halfEdges }: PlanarDiagram): PlanarView {
  const at = (v: number): PlanarVertex => present(vertices, v, 'vertex');
  const twin = (half: number): number => present(halfEdges, half, 'half-edge').twin;
  const owner = (half: number): number => present(halfEdges, half, 'half-edge').vertex;
  return {
    kind: (v) => at(v).kind,
    parameter: (v) => at(v).parameter,
    legs: (v) => at(v).legs,
    twin,
    far: (half) => owner(twin(half)),
    after: (half) => {
      const { legs } = at(owner(half));
      const place = legs.indexOf(half);
      return legs.slice(place + 1).concat(legs.slice(0, place));
    },
  };
}

const sitesOf = ({ vertices }: PlanarDiagram): number[] => vertices.flatMap((found, v) => (found ? [v] : []));

function open(source: PlanarDiagram): Store<ZW> {
  // An edit replaces a vertex as a whole, so only the two lists and the half-edges need copies.
  const halfEdges = source.halfEdges.map((half) => half && { ...half });
  const state = castDraft({ ...source, vertices: [...source.vertices], halfEdges });
  return {
    view: viewOf(state),
    sites: () => sitesOf(state),
    has: (v) => Boolean(state.vertices[v]),
    apply: (edit, touch) => applyEdit(state, edit, touch),
    freeze: () => frozenCopy(state),
  };
}

export const zwDomain: Domain<ZW> = {
  name: 'zw',
  open,
  persistent: {
    load: (diagram) => diagram,
    save: (diagram) => diagram,
    view: viewOf,
    sites: sitesOf,
    apply: applyEdit,
  },
};

/** A rule on planar ZW diagrams. Its sites are vertices. */
export const zwRule = rulesFor(zwDomain);
