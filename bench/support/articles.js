// Knowledge articles of about 700 words, whose words are as unevenly common as a language's.

const COMMON = `the a to and of is in it before after check pump valve boiler meter filter panel
sensor reset replace close open pressure flow motor seal supply switch alarm`.split(/\s+/);
const SYLLABLES = 'ba cor den fi gal hu jen kor li man nor pe qua ros sti tor ul ven wa zen'.split(
  ' ',
);
const VOCABULARY = 20_000;

/** The word of this rank. Past the common ones, they are made up. */
export function wordAt(rank) {
  const digits = [...rank.toString(SYLLABLES.length)].reverse();
  return COMMON[rank] ?? digits.map((digit) => SYLLABLES[parseInt(digit, 36)]).join('');
}

export function article(index) {
  let state = index + 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const words = (length) =>
    Array.from({ length }, () => wordAt(Math.floor(VOCABULARY ** random()) - 1)).join(' ');
  const Body__c = Array.from({ length: 14 }, () => `<p>${words(25)}. ${words(25)}.</p>`).join('');
  return {
    objectApiName: 'Knowledge__kav',
    fields: { Title: words(6), UrlName: `article-${index}`, Summary: words(20), Body__c },
  };
}
