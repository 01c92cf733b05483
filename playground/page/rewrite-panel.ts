import type { Match, Scene } from '../protocol.js';
import { count, element, find, optionsOf, setAvailable } from './dom.js';
import { Download } from './download.js';
import { Figure } from './figure.js';
import { redo, seek, setOut, strategyOf, turn, undo } from './journey.js';
import type { Journey } from './journey.js';
import { Lane } from './lane.js';
import { MatchList, ruleTitle, vertexList } from './match-list.js';
import type { Desk, Panel } from './panel.js';

const control = (id: string): HTMLButtonElement => find(`#${id}`, HTMLButtonElement);

function narration({ position, steps, last, next }: Scene): (Node | string)[] {
  const named = (rule: string): HTMLElement => element('strong', {}, ruleTitle(rule));
  return [
    `Step ${count(position)} of ${count(steps)}. `,
    ...(last ? [last.byHand ? 'You applied ' : 'Applied ', named(last.rule), '. '] : []),
    ...(next ? ['Next: ', named(next.rule), ` at ${vertexList(next.vertices)}.`] : ['The strategy has finished.']),
  ];
}

export class RewritePanel implements Panel {
  private readonly strategy = find('#strategy', HTMLSelectElement);
  private readonly slider = find('#position', HTMLInputElement);
  private readonly figure = new Figure('ZX diagram');
  private readonly matches = new MatchList(
    this.figure,
    () => void this.go(this.wanted),
    (match) => this.apply(match),
  );
  private readonly lane: Lane;
  private readonly download: Download;
  private readonly result: HTMLElement;
  /** Keys may be pressed faster than scenes arrive, so `wanted` can be ahead of what is `shown`. */
  private wanted: Journey;
  private shown: { journey: Journey; scene: Scene } | undefined;
  private asking: Promise<Scene | undefined> | undefined;
  private outdated = false;

  constructor(
    host: HTMLElement,
    private readonly desk: Desk,
  ) {
    this.lane = new Lane(find('.lane', HTMLElement, host), desk.reveal);
    this.download = new Download(desk.catalogue.formats, 'Download this step');
    this.result = find('.result', HTMLElement, host);
    this.result.append(this.download.root);
    find('#diagram', HTMLElement).append(this.figure.root);
    this.strategy.append(...optionsOf(desk.catalogue.strategies));
    this.wanted = setOut(this.strategy.value);

    const actions = {
      start: () => this.seek(0),
      back: () => this.seek(this.wanted.now.position - 1),
      forward: () => this.seek(this.wanted.now.position + 1),
      end: () => this.seek(Infinity),
      undo: () => void this.go(undo(this.wanted)),
      redo: () => void this.go(redo(this.wanted)),
    };
    for (const [id, action] of Object.entries(actions)) control(id).onclick = action;
    this.slider.oninput = () => this.seek(this.slider.valueAsNumber);
    this.strategy.onchange = () => {
      if (this.shown) void this.go(turn(this.shown.journey, this.strategy.value));
    };
    this.figure.frame.onclick = ({ target }) => {
      const id = target instanceof Element ? target.closest<SVGElement>('[data-vertex]')?.dataset.vertex : undefined;
      void this.pick(id === undefined ? undefined : Number(id));
    };
    addEventListener('keydown', (event) => {
      const typing = event.target instanceof Element && event.target.matches('textarea, [type=number]');
      const key = event.key.toLowerCase();
      if (host.hidden || typing || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      actions[key === 'y' || event.shiftKey ? 'redo' : 'undo']();
    });
  }

  run(): void {
    this.clear();
    void this.go(this.wanted);
  }

  clear(): void {
    this.lane.cancel('');
    this.shown = this.asking = undefined;
    this.wanted = setOut(this.strategy.value);
    this.matches.narrowTo(undefined);
    this.result.hidden = true;
  }

  private seek(position: number): void {
    // The length of a course is known only once it has been shown. Until then the worker keeps the position within it.
    const sameCourse = this.shown?.journey.now.turns === this.wanted.now.turns;
    const last = sameCourse && this.shown ? this.shown.scene.steps : Infinity;
    this.matches.narrowTo(undefined);
    void this.go(seek(this.wanted, Math.max(0, Math.min(position, last))));
  }

  /** A match belongs to the diagram that is shown, whatever else has been asked for since. */
  private apply(match: Match): void {
    if (!this.shown) return;
    this.matches.narrowTo(undefined);
    void this.go(turn(this.shown.journey, this.strategy.value, match));
  }

  /** Lists the matches at a vertex. If a rule is chosen and applies there in just one way, applies it. */
  private async pick(vertex: number | undefined): Promise<void> {
    const before = this.shown?.journey.now;
    this.matches.narrowTo(vertex);
    const scene = await this.go(this.wanted);
    const { rule, vertex: still } = this.matches.filter;
    const unmoved = before?.turns === this.wanted.now.turns && before.position === this.wanted.now.position;
    if (!rule || vertex === undefined || still !== vertex || !unmoved || scene?.matchCount !== 1) return;
    this.apply(scene.matches[0].match);
  }

  /** Asks for one scene at a time, and skips those that are outdated before their turn. */
  private async go(journey: Journey): Promise<Scene | undefined> {
    this.wanted = journey;
    this.outdated = this.asking !== undefined;
    if (this.asking) return undefined;
    const request = { source: this.desk.first.source, moment: journey.now, filter: this.matches.filter };
    const asked = (this.asking = this.lane.run('scene', request, 'Rewriting…'));
    const scene = await asked;
    if (this.asking !== asked) return undefined;
    this.asking = undefined;
    if (scene && this.outdated) return this.go(this.wanted);
    if (scene) this.shown = { journey: seek(journey, scene.position), scene };
    if (this.shown) this.show(this.shown.journey, this.shown.scene);
    return scene;
  }

  private show(journey: Journey, scene: Scene): void {
    const { position, steps, counts, picture, last, next } = scene;
    this.wanted = journey;
    this.result.hidden = false;
    this.strategy.value = strategyOf(journey);
    Object.assign(this.slider, { max: steps, value: position, ariaValueText: `Step ${position} of ${steps}` });
    const available = {
      start: position > 0,
      back: position > 0,
      forward: position < steps,
      end: position < steps,
      undo: journey.past.length > 0,
      redo: journey.undone.length > 0,
    };
    for (const [id, state] of Object.entries(available)) setAvailable(control(id), state);
    find('#narration', HTMLElement).replaceChildren(...narration(scene));
    find('#counts', HTMLElement).textContent =
      `Spiders ${count(counts.spiders)} · Wires ${count(counts.wires)} · T-count ${count(counts.t)}`;
    this.figure.show(picture);
    const { rule, vertex } = this.matches.filter;
    if (rule === undefined) this.figure.bringIntoView(vertex ?? (last?.byHand ? last : next)?.vertices[0]);
    this.matches.show(scene);
    this.download.subject = { source: this.desk.first.source, moment: journey.now };
  }
}
