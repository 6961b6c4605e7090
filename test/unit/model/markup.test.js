import { expect } from 'chai';
import { imageUrlsIn, linesOfHtml, textOfHtml } from '../../../src/model/content/markup.ts';

describe('rich text with no DOM', () => {
  it('gives the words that a reader sees', () => {
    for (const [html, text] of Object.entries({
      'Entl&uuml;ften at 60&deg;C, &frac12; turn &amp;lt;': 'Entlüften at 60°C, ½ turn &lt;',
      '&constructor; &#x110000; 1 < 2 > 0': '&constructor; &#x110000; 1 < 2 > 0',
      'Wärme&shy;pum<wbr>pe <abbr title="a > b">H<sub>2</sub>O</abbr>': 'Wärmepumpe H2O',
      '<!--[if mso]><o:x>96</o:x><![endif]--><title>T</title><STYLE>p{}</style >Vent': 'Vent',
      '<table><tr><td>a</td><td>b</td></table><center>c</center>c<img alt="d > e">f':
        'a b c c d > e f',
    }))
      expect(textOfHtml(html)).to.equal(text);
    expect(linesOfHtml('<p>One\nline</p><p>two<br/>three')).to.eql(['One line', 'two', 'three']);
  });

  it('finds each picture however its tag is written', () => {
    const html = `<img alt="p > 3 bar, src='/no'" data-src="/no" src="/a?x=1&amp;y=2&#38;z=3">
      <IMG SRC = '/b'><img src=/c?d=1><!-- <img src="/no"> --><img alt="none">`;
    expect(imageUrlsIn(html)).to.eql(['/a?x=1&y=2&z=3', '/b', '/c?d=1']);
  });
});
