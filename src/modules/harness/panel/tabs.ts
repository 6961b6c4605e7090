import { h } from './dom.ts';
import { remembered } from './remembered.ts';

export interface Tab {
  label: string;
  content: HTMLElement;
  /** Shown after the label. */
  counter?: HTMLElement;
}

export const counter = () => h('span', { className: 'counter', hidden: true });

export function setCounter(element: HTMLElement, count: number, isUrgent: boolean): void {
  element.textContent = String(count);
  element.hidden = count === 0;
  element.classList.toggle('urgent', isUrgent);
}

/** The list of tabs, then each one's panel. */
export function tabs(all: Tab[]): HTMLElement[] {
  const chosen = remembered('tab', 0);
  const parts = all.map(({ label, content, counter }, index) => {
    const tab = h('button', { role: 'tab', onclick: () => show(index) }, label, ' ', counter);
    const panel = h('div', { role: 'tabpanel', id: `tab-${index}`, ariaLabel: label }, content);
    tab.setAttribute('aria-controls', panel.id);
    return { tab, panel };
  });

  function show(wanted: number): void {
    chosen.set(wanted);
    parts.forEach(({ tab, panel }, index) => {
      tab.ariaSelected = String(index === wanted);
      tab.tabIndex = index === wanted ? 0 : -1;
      panel.hidden = index !== wanted;
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    const at = chosen.get();
    const steps = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    if (!Object.hasOwn(steps, event.key)) return;
    event.preventDefault();
    const next = (steps[event.key as keyof typeof steps] + parts.length) % parts.length;
    show(next);
    parts[next]?.tab.focus();
  }

  show(chosen.get());
  const list = h('div', { role: 'tablist', onkeydown }, ...parts.map(({ tab }) => tab));
  return [list, ...parts.map(({ panel }) => panel)];
}
