// The records of every benchmark: meter readings, with a name, 11 custom fields and 8 of the system's.

export const OBJECT = 'Reading__c';

const STATUSES = ['New', 'Open', 'Checked', 'Disputed', 'Closed'];
const WORDS = ['pump', 'valve', 'boiler', 'meter', 'filter', 'riser', 'panel', 'sensor', 'duct'];
const text = (length) => ({ type: 'Text', length });
const number = (scale) => ({ type: 'Number', precision: 12, scale });

/** As a field's metadata file has them. */
export const FIELDS = {
  Status__c: text(20),
  Serial__c: text(20),
  Site__c: text(80),
  City__c: text(40),
  Notes__c: text(255),
  Phone__c: { type: 'Phone' },
  Value__c: number(2),
  Floor__c: number(0),
  Taken__c: { type: 'DateTime' },
  Due__c: { type: 'Date' },
  Estimated__c: { type: 'Checkbox', defaultValue: false },
};

/** Scatters the values, so that no field but the name follows the order of ids. */
function scatter(index, salt, range) {
  const mixed = Math.imul(index ^ (salt * 0x9e3779b9), 0x85ebca6b);
  return ((Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 4) ^ salt) % range;
}

export function reading(index) {
  const pick = (salt, range) => scatter(index, salt, range);
  const word = (salt) => WORDS[pick(salt, WORDS.length)];
  const instant = (salt) => new Date(Date.UTC(2030, 0) + pick(salt, 3e7) * 1000).toISOString();
  const fields = {
    Name: `Reading ${index}`,
    Status__c: STATUSES[pick(1, STATUSES.length)],
    Serial__c: `SN-${pick(2, 1e8)}`,
    Site__c: `${pick(3, 900) + 1} ${word(4)} street`,
    City__c: `Town ${pick(5, 200)}`,
    Notes__c: `Checked the ${word(6)} and the ${word(7)} beside the ${word(8)}.`,
    Phone__c: `555-${pick(9, 1e7)}`,
    Value__c: pick(10, 1e6) / 100,
    Floor__c: pick(11, 30),
    Taken__c: instant(12),
    Due__c: instant(13).slice(0, 10),
    Estimated__c: pick(14, 4) === 0,
  };
  // Years apart, as an org's records are, rather than all from the second of the seeding.
  const changed = new Date(Date.UTC(2020, 0) + pick(15, 1e8) * 1000).toISOString();
  return {
    objectApiName: OBJECT,
    fields: { ...fields, CreatedDate: changed, LastModifiedDate: changed },
  };
}
