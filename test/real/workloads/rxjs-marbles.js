// Each operator of rxjs in virtual time, on a source that completes, one that fails and an empty one.

const SOURCES = ["-a-b--cc---d-e|", "-a-b--#", "--|"];
const VALUES = { a: 1, b: 2, c: 3, d: 4, e: 5 };

function operators(rx) {
  const add = (a, b) => a + b;
  const isOdd = (n) => n % 2 === 1;
  const ticks = (period) => rx.interval(period).pipe(rx.take(4));
  const inner = (n) => ticks(2).pipe(rx.map((tick) => n * 10 + tick));
  const flattened = (operator) => rx.pipe(rx.map(inner), operator);
  const windows = (operator) =>
    rx.pipe(
      operator,
      rx.mergeMap((each) => each.pipe(rx.toArray())),
    );
  const twice = (operator) => (source) => {
    const shared = source.pipe(operator);
    return rx.merge(shared, shared.pipe(rx.subscribeOn(rx.asyncScheduler, 5)));
  };
  return {
    audit: () => rx.audit(() => rx.timer(3)),
    auditTime: () => rx.auditTime(3),
    buffer: () => rx.buffer(ticks(4)),
    bufferCount: () => rx.bufferCount(3, 2),
    bufferTime: () => rx.bufferTime(4, 3, 2),
    bufferToggle: () => rx.bufferToggle(ticks(3), () => rx.timer(4)),
    bufferWhen: () => rx.bufferWhen(() => rx.timer(4)),
    catchError: () => rx.catchError((error) => [error]),
    combineLatestAll: () => flattened(rx.combineLatestAll()),
    combineLatestWith: () => rx.combineLatestWith(ticks(3)),
    concatAll: () => flattened(rx.concatAll()),
    concatMap: () => rx.concatMap(inner),
    concatMapTo: () => rx.concatMapTo(ticks(1)),
    concatWith: () => rx.concatWith([9]),
    connect: () => rx.connect((shared) => rx.zip(shared, shared.pipe(rx.skip(1)))),
    count: () => rx.count(isOdd),
    debounce: () => rx.debounce((n) => rx.timer(n)),
    debounceTime: () => rx.debounceTime(3),
    defaultIfEmpty: () => rx.defaultIfEmpty(0),
    delay: () => rx.delay(2),
    delayWhen: () => rx.delayWhen((n) => rx.timer(9 - n)),
    dematerialize: () => rx.pipe(rx.materialize(), rx.dematerialize()),
    distinct: () => rx.distinct(isOdd, ticks(6)),
    distinctUntilChanged: () => rx.distinctUntilChanged(),
    distinctUntilKeyChanged: () =>
      rx.pipe(
        rx.map((n) => ({ n })),
        rx.distinctUntilKeyChanged("n"),
      ),
    elementAt: () => rx.elementAt(2),
    endWith: () => rx.endWith(8, 9),
    every: () => rx.every((n) => n < 4),
    exhaustAll: () => flattened(rx.exhaustAll()),
    exhaustMap: () => rx.exhaustMap(inner),
    expand: () => rx.expand((n) => (n < 4 ? rx.of(n * 2).pipe(rx.delay(1)) : rx.EMPTY), 2),
    filter: () => rx.filter(isOdd),
    finalize: () => rx.finalize(rx.noop),
    find: () => rx.find((n) => n > 2),
    findIndex: () => rx.findIndex((n) => n > 2),
    first: () => rx.first((n) => n > 1),
    groupBy: () => windows(rx.groupBy(isOdd, { duration: () => rx.timer(7) })),
    ignoreElements: () => rx.ignoreElements(),
    isEmpty: () => rx.isEmpty(),
    last: () => rx.last(isOdd, 0),
    map: () => rx.map(add),
    mapTo: () => rx.mapTo(0),
    max: () => rx.max(),
    mergeAll: () => flattened(rx.mergeAll(2)),
    mergeMap: () => rx.mergeMap(inner),
    "mergeMap with a selector": () => rx.mergeMap(inner, add, 2),
    mergeScan: () => rx.mergeScan((sum, n) => inner(sum + n), 0, 1),
    mergeWith: () => rx.mergeWith(ticks(3)),
    min: () => rx.min((a, b) => b - a),
    multicast: () =>
      twice(
        rx.pipe(
          rx.multicast(() => new rx.Subject()),
          rx.refCount(),
        ),
      ),
    observeOn: () => rx.observeOn(rx.asyncScheduler, 1),
    onErrorResumeNextWith: () => rx.onErrorResumeNextWith(rx.of(9)),
    pairwise: () => rx.pairwise(),
    pluck: () =>
      rx.pipe(
        rx.map((n) => ({ a: [n] })),
        rx.pluck("a", 0),
      ),
    publish: () => rx.publish((shared) => rx.merge(shared, shared)),
    publishBehavior: () => twice(rx.pipe(rx.publishBehavior(0), rx.refCount())),
    publishLast: () => twice(rx.pipe(rx.publishLast(), rx.refCount())),
    publishReplay: () => twice(rx.pipe(rx.publishReplay(1), rx.refCount())),
    raceWith: () => rx.raceWith(ticks(2)),
    reduce: () => rx.reduce(add, 0),
    repeat: () => rx.repeat({ count: 2, delay: 3 }),
    repeatWhen: () => rx.repeatWhen((ends) => ends.pipe(rx.take(2))),
    retry: () => rx.retry({ count: 2, delay: 1 }),
    retryWhen: () => rx.retryWhen((errors) => errors.pipe(rx.take(2))),
    sample: () => rx.sample(ticks(4)),
    sampleTime: () => rx.sampleTime(4),
    scan: () => rx.scan(add),
    sequenceEqual: () => rx.sequenceEqual(rx.of(1, 2, 3, 3, 4, 5)),
    share: () => twice(rx.share({ resetOnRefCountZero: () => rx.timer(1) })),
    shareReplay: () => twice(rx.shareReplay({ bufferSize: 2, refCount: true })),
    single: () => rx.single((n) => n === 3),
    skip: () => rx.skip(2),
    skipLast: () => rx.skipLast(2),
    skipUntil: () => rx.skipUntil(rx.timer(4)),
    skipWhile: () => rx.skipWhile(isOdd),
    startWith: () => rx.startWith(-1, 0),
    switchAll: () => flattened(rx.switchAll()),
    switchMap: () => rx.switchMap(inner),
    switchScan: () => rx.switchScan((sum, n) => inner(sum + n), 0),
    take: () => rx.take(3),
    takeLast: () => rx.takeLast(2),
    takeUntil: () => rx.takeUntil(rx.timer(4)),
    takeWhile: () => rx.takeWhile((n) => n < 3, true),
    tap: () => rx.tap({ next: rx.noop, subscribe: rx.noop, finalize: rx.noop }),
    throttle: () => rx.throttle(() => rx.timer(3), { trailing: true }),
    throttleTime: () => rx.throttleTime(3),
    throwIfEmpty: () => rx.throwIfEmpty(),
    timeInterval: () =>
      rx.pipe(
        rx.timeInterval(),
        rx.map((each) => ({ ...each })),
      ),
    timeout: () => rx.timeout({ each: 3 }),
    timeoutWith: () => rx.timeoutWith(3, [0]),
    timestamp: () => rx.timestamp(),
    toArray: () => rx.toArray(),
    window: () => windows(rx.window(ticks(4))),
    windowCount: () => windows(rx.windowCount(3, 2)),
    windowTime: () => windows(rx.windowTime(4)),
    windowToggle: () => windows(rx.windowToggle(ticks(3), () => rx.timer(4))),
    windowWhen: () => windows(rx.windowWhen(() => rx.timer(4))),
    withLatestFrom: () => rx.withLatestFrom(ticks(2), add),
    zipAll: () => flattened(rx.zipAll()),
    zipWith: () => rx.zipWith(ticks(3)),
  };
}

/** What `action` expects of observables and subscriptions is not asserted, but given back. */
function recorded(rx, action) {
  const records = [];
  new rx.TestScheduler((actual) => records.push(actual)).run(action);
  // The two copies of rxjs have error classes of their own.
  return JSON.stringify(records, (_, value) => (value instanceof Error ? `${value}` : value));
}

export function marbleScenarios(rx) {
  const scenario = (operator) => () =>
    SOURCES.map((marbles) =>
      recorded(rx, ({ cold, expectObservable, expectSubscriptions }) => {
        const source = cold(marbles, VALUES);
        expectObservable(source.pipe(operator())).toBe("");
        expectSubscriptions(source.subscriptions).toBe([]);
      }),
    );
  return {
    ...Object.fromEntries(
      Object.entries(operators(rx)).map(([name, make]) => [name, scenario(make)]),
    ),
    "a hot source, left early": () =>
      recorded(rx, ({ hot, time, expectObservable }) => {
        expectObservable(hot("a-^-b-(cd) 5ms e|").pipe(rx.delay(time("-|"))), "^ 9ms !").toBe("");
      }),
    "animation frames": () =>
      recorded(rx, ({ animate, expectObservable }) => {
        animate("--x--x--x");
        expectObservable(rx.animationFrames().pipe(rx.take(2))).toBe("");
        expectObservable(rx.scheduled([1, 2], rx.animationFrameScheduler)).toBe("");
      }),
  };
}
