export default {
  name: 'Field Day',
  icon: 'force-app/main/default/staticresources/fieldDayIcon.svg',
  themeColor: '#0b5c55',
  // The plan in data/ describes this day. The local org moves its dates to today.
  sampleDay: '2026-03-02',
  // The local org serves this channel from cms/.
  cms: [{ channelId: '0apOp0000000001', name: 'Field library' }],
  caseEmail: { tokenField: 'Thread_Token__c' },
};
