import { expect } from 'chai';
import fc from 'fast-check';
import { searchMedia } from '../../../src/engine/search/searchMedia.ts';
import { readOnce, searchOnce } from '../../../src/engine/search/searchOnce.ts';
import { CHANNEL, cmsDocument } from '../../support/cms.js';
import { createWorld, failureOf } from '../../support/device.js';
import { article, channelOf, OBJECTS, picture, row } from '../../support/library.js';

const FILLER = 'Wear gloves and keep the floor dry. '.repeat(20);
const RESET = 'Reset the pump after a trip';
const changed = (year) => ({ LastModifiedDate: `${year}-01-01T00:00:00.000Z` });
const job = (Subject, Description, more) => row('WorkOrder', { Subject, Description, ...more });

const SEED = [
  job('Pump is leaking', 'Fitted 12 washers.'),
  ...Array.from({ length: 10 }, (_, index) => job(`Survey of floor ${'BCDFGHJKLM'[index]}`)),
  job('Boiler lockout', 'Shows code E4. Call the porter on 020 7946 0018.'),
  job('Recharge the chiller', 'Takes R-410A. The pump, the pump and the pump were fine.'),
  job('Change 4 belts', 'In wing E.'),
  job('Flush the riser', 'Old', changed(2019)),
  job('Flush the riser', 'New', changed(2025)),
  job('Flush the riser', 'Older', changed(2015)),
  job('冷却ポンプの点検', '東京都の工場でポンプをリセットしました。'),
  job('เปลี่ยนปั๊มน้ำ', 'ช่างตรวจสอบเครื่องปรับอากาศที่โรงแรมแล้ว'),
  job('Sicherheitsventil tauschen', 'Ventil am Wi-Fi Modul'),
  job('Rückschlagventil prüfen'),
  job('펌프 재설정', '밸브를 닫습니다'),
  job('ضبط المضخة'),
  job('更换水泵', '锅炉房的阀门漏水'),
  job('Service the air handler', 'A <b>bold</b> claim & <img src=x onerror=alert(1)> constructor'),
  row('Contact', { FirstName: 'Zoë', LastName: "O'Brien", Phone: '(503) 555-0142' }),
  row('Contact', { FirstName: 'Will', LastName: 'Großmann', Email: 'it@old-mill.example' }),
  row('Contact', { LastName: 'Nguyễn', Phone: '+15415550177', Email: 'ops@old-mill.example' }),
  row('Case', { Subject: 'Noise', Description: 'Rattles', SuppliedName: 'opaquetoken' }),
  article(
    RESET,
    `<p>${FILLER}</p><p>Hold the <b>green</b> button for five seconds.</p><p>${FILLER}</p>`,
    {
      Topic__c: 'Pumps',
    },
  ),
  article('Bleed a radiator', '<p>Open the vent. Do not reset anything, or touch a pump.</p>', {
    Topic__c: 'Boilers',
  }),
  article('Withdrawn advice', '<p>Unpublished</p>', { PublishStatus: 'Archived' }),
];

const CMS = channelOf([
  picture('LOOP', 'Pump loop', ['Pumps', 'Diagrams']),
  picture('LOOP', 'Pumpenkreis', ['Pumps'], { language: 'de' }),
  picture('FLAME', 'Flame probe', ['Boilers', 'Diagrams'], {
    publishedDate: '2026-02-01T00:00:00Z',
  }),
  picture('GASKET', 'Door gasket', ['Photos'], { publishedDate: '2020-02-01T00:00:00Z' }),
  cmsDocument('NEWS', { body: '<p>A new gasket is in stock.</p>' }, { title: 'Bulletin' }),
]);

let world, engine;
const search = (text, options) => searchOnce(engine, text, options, JSON.stringify);
const titles = async (...asked) => (await search(...asked)).results.map(({ title }) => title);
const marked = (result, part) => result.highlights[part].map((span) => result[part].slice(...span));

before(async () => {
  world = await createWorld({
    objects: OBJECTS,
    seed: SEED,
    cms: CMS.served,
    primed: ['WorkOrder', 'Contact', 'Case', 'Knowledge__kav'],
    data: {
      cms: CMS.configured,
      search: {
        synonyms: [
          ['AHU', 'air handler'],
          ['chiller', 'cooling unit'],
        ],
        hiddenFields: ['case.suppliedname'],
      },
    },
  });
  engine = await world.primedTab();
});
after(() => world.close());

describe('what a technician types', () => {
  const FIRST = {
    'Boiler lockout':
      '00000012|12|012|WO-12|wo12|work order 12|#00000012|１２|E4|e-4|boiler lock out|boielr|lockuot|+44 20 7946 0018|+44 (0)20 7946 0018|02079460018',
    "Zoë O'Brien":
      '5035550142|503.555.0142|+1 (503) 555 0142|555-0142|5550142|0142|zoe|ZOE obrien|o’brien|zoe 503-555-0142',
    Nguyễn: 'nguyen|(541) 555-0177|541 555 0177|0177|ops@old-mill.example|OPS@old',
    'Will Großmann': 'it@old-mill.example|will grossmann|will',
    'Recharge the chiller': 'r410a|R 410A|chil|chiler|cooling units|recharging',
    'Service the air handler': 'ahu|AHU service|constructor',
    'Pump is leaking':
      'pump leaks|pmup leak|pump lea|pump le|whats leaking|pump wont leak|hoe leak ik',
    [RESET]:
      'how do I reset the pump|How do I reset the pump?|why does the pump trip|pump tripped|resetting pumps|reset the pump|green button|cómo reset la pump',
    冷却ポンプの点検: 'ポンプ|ﾎﾟﾝﾌﾟ|ぽんぷ|点検|東京|工場 リセット|ポンプをリセットする方法|冷',
    เปลี่ยนปั๊มน้ำ: 'ปั๊ม|ปั๊มน้ำ|เครื่องปรับอากาศ|วิธีเปลี่ยนปั๊มน้ำ|โรงแรม',
    'Sicherheitsventil tauschen': 'wifi|ventil tauschen',
    'Rückschlagventil prüfen': 'wie ventil prüfen',
    '펌프 재설정': '펌프를 재설정하는 방법|밸브가',
    'ضبط المضخة': 'مضخة|كيف ضبط',
    更换水泵: '水泵|阀门漏水|如何更换水泵',
  };

  for (const [title, texts] of Object.entries(FIRST)) {
    it(`puts ${title} first, with no widening`, async () => {
      const wrong = [];
      for (const text of texts.split('|')) {
        const { results, widened } = await search(text);
        if (widened || results[0].title !== title)
          wrong.push(`${text}: ${results[0]?.title}, ${widened}`);
      }
      expect(wrong.join('\n')).to.equal('');
    });
  }

  it('finds only the owner of an email address or a phone number', async () => {
    expect(await titles('it@old-mill.example')).to.eql(['Will Großmann']);
    expect(await titles('503 555 0142')).to.eql(["Zoë O'Brien"]);
    expect(await search('5035550143')).to.include({ total: 0 });
  });

  it('ranks a title above a body that repeats the word, and newer above older', async () => {
    const found = await titles('pump', { kind: 'record' });
    expect(found).to.eql(['Pump is leaking', 'Recharge the chiller']);
    const { results } = await search('flush riser');
    expect(results.map(({ excerpt }) => excerpt.split(' · ')[1])).to.eql(['New', 'Old', 'Older']);
  });

  it('leaves out unpublished articles, hidden fields and markup', async () => {
    for (const text of ['unpublished', 'opaquetoken', '__proto__', '*'])
      expect(await titles(text), text).to.eql([]);
    expect(await titles('rattles')).to.eql(['Noise']);
  });
});

describe('an excerpt', () => {
  it('is about 200 characters of the passage that matched', async () => {
    const [result] = (await search('green buton')).results;
    expect(result.excerpt).to.match(/^Hold the green button for five seconds\. Wear .*…$/);
    expect(result.excerpt.length).to.be.within(170, 202);
    expect(marked(result, 'excerpt')).to.eql(['green button']);
    expect(JSON.parse(result.url).attributes.urlName).to.equal('reset-the-pump-after-a-trip');
  });

  it('marks what was written, however it was asked for', async () => {
    const first = async (text, part) => marked((await search(text)).results[0], part);
    expect(await first('5035550142', 'excerpt')).to.eql(['503) 555-0142']);
    expect(await first('12', 'excerpt')).to.eql(['00000012']);
    expect(await first('zoe', 'title')).to.eql(['Zoë']);
    expect(await first('ahu', 'title')).to.eql(['air handler']);
    expect(await first('ﾎﾟﾝﾌﾟ', 'title')).to.eql(['ポンプ']);
    expect(await first('ปั๊ม', 'title')).to.eql(['ปั๊ม']);
    expect(await first('how do I reset the pump', 'title')).to.eql(['Reset', 'pump']);
  });

  it('stays plain text', async () => {
    const [{ excerpt }] = (await search('bold')).results;
    expect(excerpt).to.include('A <b>bold</b> claim & <img src=x onerror=alert(1)>');
  });

  it('has its highlights inside it and in order, for any text', async () => {
    const piece = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('pump', '555', 'ポ', '(', '\\', 'น้ำ', 'the'),
    );
    const holds = fc.asyncProperty(fc.array(piece), async (pieces) => {
      for (const { excerpt, highlights } of (await search(pieces.join(' '))).results) {
        const cuts = [0, ...highlights.excerpt.flat(), excerpt.length];
        expect(cuts).to.eql(cuts.toSorted((a, b) => a - b));
      }
    });
    await fc.assert(holds, { seed: 11, numRuns: 60 });
  });
});

describe('filters and pages', () => {
  it('filter by kind and category in any letter case, and count before filtering', async () => {
    expect(await titles('pump', { kind: 'article' })).to.eql([RESET, 'Bleed a radiator']);
    expect(await titles('pump', { category: 'boilers' })).to.eql(['Bleed a radiator']);
    expect(await titles('', { category: ['CASE', 'Photos'] })).to.eql(['Noise', 'Door gasket']);
    const { counts } = await search('gasket', { kind: 'content', category: 'Photos' });
    expect(counts.kinds).to.eql({ record: 0, article: 0, content: 2 });
  });

  it('give each result once', async () => {
    const pages = [0, 4, 8].map((offset) => titles('survey', { offset, limit: 4 }));
    expect((await Promise.all(pages)).flat())
      .to.eql(await titles('survey'))
      .and.have.length(10);
  });

  it('refuse what is not an option, and say what is', async () => {
    const messageOf = async (...asked) => (await failureOf(search(...asked))).message;
    expect(await messageOf('a', { kind: 'file' })).to.include('record, article or content');
    expect(await messageOf('a', { limit: -1 })).to.include('from 0 to 200, not -1');
    expect(await messageOf('a', { kinds: [] })).to.include('no option kinds');
    expect(await messageOf('a', { category: [1] })).to.include('must be text');
    expect(await messageOf(undefined)).to.include('needs the text');
  });
});

describe('with no match', () => {
  it('widens to what has most of the words, says so, and offers its topics', async () => {
    const { results, widened, topics } = await search('how do I reset the pump xylophone');
    expect([widened, results[0].title]).to.eql([true, RESET]);
    expect(topics).to.include('Pumps');
  });

  it('offers a known word that is near, and invents nothing', async () => {
    expect(await search('radial')).to.deep.include({ total: 0, topics: ['radiator'] });
    expect(await search('xylophone')).to.deep.include({ total: 0, results: [], topics: [] });
  });
});

describe('media search', () => {
  const media = (options) => readOnce(engine, (reader) => searchMedia(reader, options));
  const found = async (options) => (await media(options)).results.map(({ title }) => title);

  it('takes any of several keywords, and gives only media, with its whole URL', async () => {
    expect(await found({ keywords: ['flame', 'gaskit', 'xylophone'] })).to.eql([
      'Flame probe',
      'Door gasket',
    ]);
    expect((await media({ keywords: 'flame probe' })).results[0]).to.include({
      source: 'Library',
      url: `${location.origin}/cms/delivery/media/FLAME?version=1.1&channelId=${CHANNEL}`,
    });
  });

  it('filters by taxonomy, language and source, and pages from the newest', async () => {
    expect(await found({ taxonomy: ['photos', 'Boilers'] })).to.eql(['Flame probe', 'Door gasket']);
    expect(await found({ language: 'de' })).to.eql(['Pumpenkreis']);
    expect(await found({ source: 'Elsewhere' })).to.eql([]);
    expect(await media({ source: 'library', language: 'en-US', limit: 0 })).to.eql({
      total: 3,
      results: [],
    });
    expect(await found({ source: CHANNEL, language: 'en', offset: 1, limit: 1 })).to.eql([
      'Pump loop',
    ]);
  });
});
