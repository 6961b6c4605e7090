import { fold } from './tokens.ts';

const setOf = (...lines: string[]) => new Set(fold(lines.join(' ')).split(' '));

/** In English, Spanish, Portuguese, French, German, Japanese, Chinese and Thai. */
export const QUESTION_WORDS = setOf(
  'how what why when where which who',
  'cómo qué dónde cuándo cuál onde comment pourquoi où quand quel quelle wie warum wo wann welche',
  '方法 何 どう なぜ 如何 怎么 怎样 怎麼 什么 什麼 为什么 為什麼',
  'อย่างไร ยังไง อะไร ทำไม วิธี',
);

/** These help a result's rank a little, but a result need not have them. */
export const MINOR_WORDS = setOf(
  ...QUESTION_WORDS,
  'a about am an and any are as at be been but by can could did do does for from get had has have',
  'i if in into is it its me my need of on or our please should show so tell that the their there',
  'these they this to want was we were will with would you your s t don doesn isn won',
  'el la los las un una de del en se por para con y es puedo o os um uma da em posso',
  'le les une du des et est je l d qu pour sur dans faire',
  'der die das den dem ein eine einen ich man und ist kann zu mit für im',
  '的 了 吗 呢 是 我 在 和 请 ที่ การ ของ และ ได้ จะ ไหม ครับ ค่ะ ฉัน',
);
