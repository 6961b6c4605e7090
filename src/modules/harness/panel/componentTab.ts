import { messageOf } from '../../../model/errors.ts';
import type { HarnessComponent } from '../../../model/harness.ts';
import { faultOf, jsonOf, keepTyped, typedFor, type Typed } from './componentProperties.ts';
import { field, fill, h, note, option, setOptions } from './dom.ts';
import type { Harness } from './Harness.ts';
import { remembered } from './remembered.ts';
import type { Stage } from './Stage.ts';
import type { Tab } from './tabs.ts';

interface PropertyRow {
  element: HTMLElement;
  /** Follows the picked record until the developer types something else. */
  suggest(): void;
  keep(): void;
}

const pageNameOf = (specifier: string) => specifier.replace('/', '__');

/** What a Lightning page would give the property, or else the picked record. */
function suggestedFor(name: string, { properties }: HarnessComponent, harness: Harness): Typed {
  const design = properties.find((each) => each.name === name);
  const picked = name === 'recordId' || name === 'objectApiName' ? harness.record[name] : undefined;
  return {
    text: design?.default ?? picked ?? '',
    isJson: /^(boolean|integer)$/i.test(design?.type ?? ''),
  };
}

export function componentTab(harness: Harness, stage: Stage): Tab {
  const chosen = remembered('component', '');
  const component = h('select', {
    onchange() {
      chosen.set(component.value);
      void listProperties();
    },
  });
  const properties = h('div', { className: 'stack' });
  const show = h('button', { className: 'primary' }, 'Show');
  let rows: PropertyRow[] = [];
  let listed = '';

  function rowOf(described: HarnessComponent, name: string): PropertyRow {
    const { specifier } = described;
    const typed = typedFor(specifier).get(name);
    const first = typed ?? suggestedFor(name, described, harness);
    const input = h('input', { value: first.text, spellcheck: false, onchange: apply });
    const kind = h('select', { ariaLabel: `Type of ${name}`, onchange: apply });
    setOptions(kind, [option('', 'Text'), option('json', 'JSON')], first.isJson ? 'json' : '');
    const fault = h('p', { className: 'fault', role: 'alert' });
    const read = () => ({ text: input.value, isJson: kind.value === 'json' });
    let isEdited = typed !== undefined;

    function keep(): void {
      fault.textContent = faultOf(read());
      input.ariaInvalid = String(fault.textContent !== '');
      keepTyped(specifier, name, read());
    }

    function apply(): void {
      isEdited = true;
      keep();
      if (fault.textContent || !harness.app?.isShowing(specifier)) return;
      // Only a new instance has the component's own value again.
      if (!input.value) stage.reload();
      else harness.attempt(async () => harness.app?.setProperty(specifier, name, jsonOf(read())));
    }

    function suggest(): void {
      if (!isEdited) input.value = suggestedFor(name, described, harness).text;
    }

    const element = h('div', { className: 'property' }, field(name, input), kind, fault);
    return { element, suggest, keep };
  }

  async function listProperties(): Promise<void> {
    const { app, project } = harness;
    const described = project?.components.find(({ specifier }) => specifier === component.value);
    show.disabled = !described;
    if (!described) return fill(properties, note('The project has no component with a template.'));
    if (!app) return;
    const [found] = await Promise.allSettled([app.propertiesOf(described.specifier)]);
    if (described.specifier !== component.value) return;
    const names = found.status === 'fulfilled' ? found.value : [];
    // A reload of the app must not take the field that is being typed in.
    const key = JSON.stringify([described, names, found.status]);
    if (key === listed) return;
    listed = key;
    rows = names.map((name) => rowOf(described, name));
    const instead =
      found.status === 'rejected'
        ? h('p', { className: 'fault' }, messageOf(found.reason))
        : note('It has no public properties.');
    fill(properties, ...(rows.length ? rows.map(({ element }) => element) : [instead]));
  }

  function onsubmit(event: Event): void {
    event.preventDefault();
    for (const row of rows) row.keep();
    const componentName = pageNameOf(component.value);
    const isOpen = stage.address.split(/[?#]/)[0]?.endsWith(`/lightning/cmp/${componentName}`);
    if (!isOpen) harness.open({ type: 'standard__component', attributes: { componentName } });
    // Enter in a field has set its property already, and must not cost the component its state.
    else if (!properties.contains(document.activeElement)) stage.reload();
  }

  harness.on('project', ({ components }) => {
    setOptions(
      component,
      components.map(({ specifier }) => option(specifier, specifier)),
      chosen.get(),
    );
    void listProperties();
  });
  harness.on('app', () => void listProperties());
  harness.on('record', () => rows.forEach((row) => row.suggest()));

  const content = h(
    'form',
    { className: 'stack', onsubmit },
    h('div', { className: 'with-button' }, field('Component', component), show),
    properties,
    note(
      'A change reaches the component at once. Use JSON for numbers, booleans, lists and objects.',
    ),
  );
  return { label: 'Component', content };
}
