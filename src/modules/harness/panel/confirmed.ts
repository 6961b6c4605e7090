import { button, fill, h, note } from './dom.ts';

interface Step {
  label: string;
  description: string;
  /** Says what would be lost, as things stand. */
  warning: () => string;
  run: () => void;
}

/** A button that asks before it destroys anything. The question takes its place, covering nothing. */
export function confirmed({ label, description, warning, run }: Step) {
  const about = note(description);
  const place = h('div');
  const start = button(label, ask, 'danger');

  function end(isConfirmed: boolean): void {
    fill(place, start);
    start.focus();
    if (isConfirmed) run();
  }

  function ask(): void {
    const cancel = button('Cancel', () => end(false));
    const accept = button('Erase', () => end(true), 'danger solid');
    const question = h(
      'div',
      { className: 'question stack', role: 'alertdialog', ariaLabel: `${label}?` },
      h('p', {}, warning()),
      h('div', { className: 'row' }, accept, cancel),
    );
    question.onkeydown = ({ key }) => void (key === 'Escape' && end(false));
    fill(place, question);
    cancel.focus();
  }

  fill(place, start);
  return {
    element: h('div', { className: 'field' }, place, about),
    /** With a reason, the step is unavailable and says why. */
    disable(reason: string | undefined): void {
      start.disabled = reason !== undefined;
      about.textContent = reason ?? description;
    },
  };
}
