// The base components that make up `lightning-input`.

declare module 'lightning/input' {
  export { LightningElement as default } from 'lwc';
}

declare module 'lightning/*picker' {
  export { LightningElement as default } from 'lwc';
}

declare module 'lightning/primitiveInput*' {
  export { LightningElement as default } from 'lwc';
}
