import { find } from './dom.js';

/** Makes a tab list work as WAI-ARIA describes it: one stop for Tab, and the arrow keys, Home and End within it. */
export function connectTabs(list: HTMLElement, onSelect: (panel: string) => void): void {
  const tabs = [...list.querySelectorAll('button')];
  const panelOf = (tab: HTMLElement): string => tab.getAttribute('aria-controls') ?? '';

  function select(chosen: HTMLButtonElement): void {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      find(`#${panelOf(tab)}`, HTMLElement).hidden = tab !== chosen;
    }
    chosen.focus();
    onSelect(panelOf(chosen));
  }

  tabs.forEach((tab, k) => {
    const targets: Partial<Record<string, number>> = { ArrowLeft: k - 1, ArrowRight: k + 1, Home: 0, End: -1 };
    tab.onclick = () => select(tab);
    tab.onkeydown = (event) => {
      const target = targets[event.key];
      if (target === undefined) return;
      event.preventDefault();
      select(tabs[(target + tabs.length) % tabs.length]);
    };
  });
}
