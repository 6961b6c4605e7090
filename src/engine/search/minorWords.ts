import { fold } from './tokens.ts';

const setOf = (...lines: string[]) => new Set(fold(lines.join(' ')).split(' '));

/** In the languages that docs/search.md lists. */
export const QUESTION_WORDS = setOf(
  'how what why when where which who whats hows wheres',
  'cómo qué dónde cuándo cuál onde comment pourquoi où quand quel quelle wie warum wo wann welche',
  'come perché quando quale hoe waarom waar wanneer welke как почему где когда что',
  '어떻게 왜 방법 كيف لماذا أين متى कैसे क्यों क्या',
  '方法 何 どう なぜ 如何 怎么 怎样 怎麼 什么 什麼 为什么 為什麼',
  'อย่างไร ยังไง อะไร ทำไม วิธี',
);

/** These help a result's rank a little, but a result need not have them. */
export const MINOR_WORDS = setOf(
  ...QUESTION_WORDS,
  'a about am an and any are as at be been but by can could did do does for from get had has have',
  'i if in into is it its me my need of on or our please should show so tell that the their there',
  'these they this to want was we were will with would you your s t don doesn isn won',
  'didn aren cant dont doesnt didnt isnt wont',
  'el la los las un una de del en se por para con y es puedo o os um uma da em posso',
  'le les une du des et est je l d qu pour sur dans faire',
  'der die das den dem ein eine einen ich man und ist kann zu mit für im',
  'il lo gli di si che per ik het een van мне я в на и',
  '的 了 吗 呢 是 我 在 和 请 ที่ การ ของ และ ได้ จะ ไหม ครับ ค่ะ ฉัน',
);
