import { LightningElement } from 'lwc';

export default class Greeting extends LightningElement {
  name = 'technician';

  handleChange(event) {
    this.name = event.detail.value;
  }

  handleClear() {
    this.name = '';
  }
}
