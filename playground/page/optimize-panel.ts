import type { Effort, Goal } from '../../src/index.js';
import { find } from './dom.js';
import { Download } from './download.js';
import { Figure, roomIn } from './figure.js';
import { Lane } from './lane.js';
import type { Desk, Panel } from './panel.js';
import { costTable, verdictBanner } from './report.js';

export function optimizePanel(host: HTMLElement, { catalogue, first, reveal }: Desk): Panel {
  const lane = new Lane(find('.lane', HTMLElement, host), reveal);
  const [summary, result] = ['.summary', '.result'].map((part) => find(part, HTMLElement, host));
  const [goal, effort] = ['#goal', '#effort'].map((id) => find(id, HTMLSelectElement));
  const limit = find('#time-limit', HTMLInputElement);
  const [before, after] = [new Figure('Before'), new Figure('After')];
  const download = new Download(catalogue.formats, 'Download result');
  result.append(before.root, after.root, download.root);

  function clear(): void {
    lane.cancel('');
    summary.replaceChildren();
    result.hidden = true;
  }

  async function run(): Promise<void> {
    clear();
    // The options of the two lists are the members of these types, and `optimize` checks them again.
    const options = { goal: goal.value as Goal, effort: effort.value as Effort, ...roomIn(host) };
    const timeLimit = limit.value === '' ? undefined : limit.valueAsNumber;
    const found = await lane.run('optimize', { source: first.source, ...options, timeLimit }, 'Optimizing…');
    if (!found) return;
    const finding = found.finding ?? { verdict: 'unknown', description: 'unknown: the result was not checked' };
    summary.append(
      verdictBanner(finding, `${found.seconds.toFixed(2)} s`),
      costTable(['Before', 'After'], found.before.costs, found.after.costs),
    );
    result.hidden = false;
    before.show(found.before.picture);
    after.show(found.after.picture);
    download.subject = { source: found.result };
  }

  return { run: () => void run(), clear };
}
