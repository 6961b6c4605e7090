// The one lazily loaded entry to the evaluator: see Reader.ts.
export { answerAggregate } from './answerAggregate.ts';
export { answerQuery } from './answerQuery.ts';
