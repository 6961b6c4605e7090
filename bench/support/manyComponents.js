import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const COUNT = 130;
/** Each page has this many components: itself, and others inside it. */
const PER_PAGE = 5;

const CONTROLS = [
  '<lightning-input label="Serial" value={text} onchange={handleChange}></lightning-input>',
  '<lightning-input type="date" label="Due"></lightning-input>',
  '<lightning-combobox label="Status" options={options}></lightning-combobox>',
  '<lightning-textarea label="Notes" value={text}></lightning-textarea>',
  '<lightning-formatted-number value={count}></lightning-formatted-number>',
  '<lightning-badge label={text} icon-name="utility:check"></lightning-badge>',
  '<lightning-tabset><lightning-tab label="One">{text}</lightning-tab></lightning-tabset>',
  '<lightning-datatable key-field="value" data={options} columns={columns}></lightning-datatable>',
  '<lightning-record-form object-api-name="Account" record-id={recordId}></lightning-record-form>',
];

function templateOf(index) {
  const inside =
    index % PER_PAGE ? [] : Array.from({ length: PER_PAGE - 1 }, (_, n) => index + n + 1);
  return `<template>
  <lightning-card title="Part ${index}" icon-name="standard:account">
    <p class="note slds-p-around_small">{text}</p>
    ${CONTROLS[index % CONTROLS.length]}
    <ul><li for:each={options} for:item="option" key={option.value}>{option.label}</li></ul>
    <lightning-button label="Open" onclick={handleOpen}></lightning-button>
    ${inside.map((each) => `<c-part${each}></c-part${each}>`).join('')}
  </lightning-card>
</template>`;
}

const scriptOf = (index, text) => `import { LightningElement, api, wire } from 'lwc';
import { NavigationMixin } from 'lightning/navigation';
import { getRecord } from 'lightning/uiRecordApi';
import NAME from '@salesforce/schema/Account.Name';

export default class Part${index} extends NavigationMixin(LightningElement) {
  @api recordId;
  @wire(getRecord, { recordId: '$recordId', fields: [NAME] }) account;
  text = '${text}';
  count = ${index};
  columns = [{ label: 'Label', fieldName: 'label' }];
  options = ['New', 'Open', 'Closed'].map((label) => ({ label, value: label }));

  handleChange(event) {
    this.text = event.detail.value;
  }

  handleOpen() {
    const attributes = { recordId: this.recordId, actionName: 'view' };
    this[NavigationMixin.Navigate]({ type: 'standard__recordPage', attributes });
  }
}`;

/** Writes a DX project of 130 components. `edit(text)` makes one inside the one at `page` show it. */
export function manyComponents(folder) {
  function write(index, type, content) {
    const bundle = path.join(folder, 'app/lwc', `part${index}`);
    mkdirSync(bundle, { recursive: true });
    writeFileSync(path.join(bundle, `part${index}.${type}`), content);
  }
  for (let index = 0; index < COUNT; index++) {
    write(index, 'html', templateOf(index));
    write(index, 'js', scriptOf(index, `Text of ${index}`));
    write(index, 'css', `.note { min-height: ${index}px; }`);
  }
  const manifest = { packageDirectories: [{ path: 'app' }] };
  writeFileSync(path.join(folder, 'sfdx-project.json'), JSON.stringify(manifest));
  return { page: 'lightning/cmp/c__part0', edit: (text) => write(1, 'js', scriptOf(1, text)) };
}
