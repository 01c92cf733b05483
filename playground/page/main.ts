/** The page. It only shows things: the library runs in workers, behind each `Lane`. */
import type { Catalogue } from '../protocol.js';
import { comparePanel } from './compare-panel.js';
import { find } from './dom.js';
import { Editor } from './editor.js';
import { Lane } from './lane.js';
import { optimizePanel } from './optimize-panel.js';
import type { Desk, Panel } from './panel.js';
import { RewritePanel } from './rewrite-panel.js';
import { connectTabs } from './tabs.js';

const part = (id: string): HTMLElement => find(`#${id}`, HTMLElement);

/** A file may be dropped anywhere. Left alone, the browser would leave the page to show it. */
function acceptDrops(editorAt: (target: EventTarget | null) => Editor): void {
  addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void editorAt(event.target).open(file);
  });
}

function start(catalogue: Catalogue): void {
  const first = new Editor(part('first'), 'Circuit', 'circuit');
  const second = new Editor(part('second'), 'Second circuit', 'second circuit');
  const editors = [first, second];
  const desk: Desk = { catalogue, first, second, reveal: (place) => editors.forEach((each) => each.reveal(place)) };
  const panels: Record<string, Panel> = {
    optimize: optimizePanel(part('optimize'), desk),
    rewrite: new RewritePanel(part('rewrite'), desk),
    compare: comparePanel(part('compare'), desk),
  };
  let active = 'optimize';
  let rewritten = first.source;

  function run(): void {
    if (active === 'rewrite') rewritten = first.source;
    panels[active].run();
  }

  first.onChange = (whole) => {
    for (const panel of Object.values(panels)) panel.clear();
    if (whole && active !== 'compare') run();
  };
  second.onChange = () => panels.compare.clear();
  connectTabs(part('tabs'), (panel) => {
    active = panel;
    part('second').hidden = panel !== 'compare';
    if (panel === 'rewrite' && rewritten !== first.source) run();
  });
  addEventListener('submit', (event) => {
    event.preventDefault();
    run();
  });
  addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    find('form', HTMLFormElement, part(active)).requestSubmit();
  });
  acceptDrops((target) => (target instanceof Node && part('second').contains(target) ? second : first));

  for (const editor of editors) editor.offer(catalogue.examples);
  part('desk').hidden = false;
  first.load(catalogue.examples[0].name, catalogue.examples[0].text);
}

void new Lane(part('loading')).run('catalogue', null, 'Starting…').then((catalogue) => catalogue && start(catalogue));
