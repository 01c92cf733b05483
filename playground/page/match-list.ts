import type { Filter, ListedMatch, Match, Scene } from '../protocol.js';
import { count, element, find, optionsOf } from './dom.js';
import type { Figure } from './figure.js';

const MOST_NAMED = 6;

export const ruleTitle = (name: string): string => name.replaceAll('-', ' ');

export function vertexList(vertices: readonly number[]): string {
  const more = vertices.length > MOST_NAMED ? ` and ${count(vertices.length - MOST_NAMED)} more` : '';
  return vertices.slice(0, MOST_NAMED).join(', ') + more;
}

/** The ways in which rules apply to the diagram, as buttons, and the two fields that narrow them. */
export class MatchList {
  private readonly rule = find('#rule', HTMLSelectElement);
  private readonly vertex = find('#vertex', HTMLInputElement);
  private readonly list = find('#matches', HTMLElement);
  private readonly total = find('#match-count', HTMLElement);

  constructor(
    private readonly figure: Figure,
    onFilter: () => void,
    private readonly apply: (match: Match) => void,
  ) {
    this.rule.onchange = this.vertex.oninput = onFilter;
    this.list.onkeydown = (event) => this.moveFocus(event);
  }

  get filter(): Filter {
    const { rule, vertex } = this;
    return { rule: rule.value || undefined, vertex: vertex.value === '' ? undefined : vertex.valueAsNumber };
  }

  narrowTo(vertex: number | undefined): void {
    this.vertex.value = String(vertex ?? '');
  }

  show({ rules, matches, matchCount, sites, picture }: Scene): void {
    const { rule = '', vertex } = this.filter;
    const choices = rules
      .filter(({ name, matches }) => matches > 0 || name === rule)
      .map(({ name, matches }) => ({ value: name, label: `${ruleTitle(name)} (${count(matches)})` }));
    this.rule.replaceChildren(...optionsOf([{ value: '', label: 'Any rule' }, ...choices]));
    this.rule.value = choices.some(({ value }) => value === rule) ? rule : '';
    this.figure.mark('site', sites);
    this.figure.mark('chosen', vertex === undefined ? [] : [vertex]);

    const hadFocus = this.list.contains(document.activeElement);
    this.list.replaceChildren(...matches.map((match) => element('li', {}, this.buttonFor(match))));
    const first = this.list.querySelector('button');
    if (first) first.tabIndex = 0;
    if (hadFocus) (first ?? this.rule).focus({ preventScroll: true });
    const total = `${count(matchCount)} ${matchCount === 1 ? 'match' : 'matches'}`;
    const part = matchCount > matches.length ? `The first ${matches.length} of ${total}` : total;
    this.total.textContent = picture.svg ? part : 'Matches are listed once the diagram is small enough to draw';
  }

  /** The list is one stop for Tab, so that what follows it is not sixty stops away. */
  private moveFocus(event: KeyboardEvent): void {
    const buttons = [...this.list.querySelectorAll('button')];
    const k = buttons.findIndex((each) => each === event.target);
    const columns = getComputedStyle(this.list).gridTemplateColumns.split(' ').length;
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: k - 1,
      ArrowRight: k + 1,
      ArrowUp: k - columns,
      ArrowDown: k + columns,
      Home: 0,
      End: buttons.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined || k < 0) return;
    event.preventDefault();
    const next = buttons[Math.max(0, Math.min(target, buttons.length - 1))];
    for (const each of buttons) each.tabIndex = each === next ? 0 : -1;
    next.focus();
  }

  private buttonFor({ match, vertices, adds }: ListedMatch): HTMLButtonElement {
    const point = (): void => this.figure.mark('pointed', vertices);
    const leave = (): void => this.figure.mark('pointed', []);
    const onfocus = (): void => {
      point();
      this.figure.bringIntoView(match.site);
    };
    const added = adds.length === 1 ? `, adds ${adds[0].toUpperCase()}` : '';
    return element(
      'button',
      {
        tabIndex: -1,
        onclick: () => this.apply(match),
        onfocus,
        onpointerenter: point,
        onblur: leave,
        onpointerleave: leave,
      },
      ruleTitle(match.rule),
      element('span', { className: 'note' }, ` at ${vertexList(vertices)}${added}`),
    );
  }
}
