import { element, find } from './dom.js';
import { Download } from './download.js';
import { Figure, roomIn } from './figure.js';
import { Lane } from './lane.js';
import type { Desk, Panel } from './panel.js';
import { costTable, verdictBanner } from './report.js';

export function comparePanel(host: HTMLElement, { catalogue, first, second, reveal }: Desk): Panel {
  const lane = new Lane(find('.lane', HTMLElement, host), reveal);
  const [summary, result] = ['.summary', '.result'].map((part) => find(part, HTMLElement, host));
  const [ancillas, permutation] = ['#ancillas', '#permutation'].map((id) => find(id, HTMLInputElement));
  const figures = [new Figure('First'), new Figure('Second')];
  // A witness has at most two circuits.
  const downloads = [0, 1].map(() => new Download(catalogue.formats, 'Download witness'));
  const witness = element('div', { className: 'witness' });
  result.append(witness, ...figures.map(({ root }) => root));

  function clear(): void {
    lane.cancel('');
    summary.replaceChildren();
    witness.replaceChildren();
    result.hidden = true;
  }

  async function run(): Promise<void> {
    clear();
    const options = { ancillas: ancillas.checked, permutation: permutation.checked, ...roomIn(host) };
    const found = await lane.run('compare', { first: first.source, second: second.source, ...options }, 'Comparing…');
    if (!found) return;
    summary.append(verdictBanner(found.finding), costTable(['First', 'Second'], found.first.costs, found.second.costs));
    result.hidden = false;
    figures[0].show(found.first.picture);
    figures[1].show(found.second.picture);
    found.witness.forEach(({ title, picture, source }, k) => {
      downloads[k].subject = { source };
      witness.append(new Figure(title).show(picture).root, downloads[k].root);
    });
  }

  // A verdict must not stand beside a meaning that it was not reached under.
  ancillas.onchange = permutation.onchange = clear;
  return { run: () => void run(), clear };
}
