import { LightningElement, api } from 'lwc';
import type { Span } from '../../../model/search.ts';

/** Text with some stretches highlighted. Every piece is a text node. */
export default class MarkedText extends LightningElement {
  @api text = '';
  @api spans: Span[] = [];

  get pieces() {
    const cuts = [0, ...this.spans.flatMap(([start, end]) => [start, end])];
    return cuts.map((start, key) => ({
      key,
      text: this.text.slice(start, cuts[key + 1]),
      isMarked: key % 2 === 1,
    }));
  }
}
