export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The value that `share` of the values are at or below. */
export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

export const median = (values) => percentile(values, 0.5);

/** What `measure` gives on each of several runs, one after the other. */
export async function repeat(runs, measure) {
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measure(run));
  return results;
}

/** The median time of `work`, in milliseconds. */
export const medianTime = async (runs, work) =>
  median(await repeat(runs, (run) => timed(() => work(run))));

/** From runs that each gave an object of numbers, one object of their medians. */
export const medians = (results) =>
  Object.fromEntries(
    Object.keys(results[0]).map((key) => [key, median(results.map((each) => each[key]))]),
  );
