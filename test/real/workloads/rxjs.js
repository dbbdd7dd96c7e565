// Uses of rxjs that its types allow. Each gives plain data.
import { marbleScenarios } from "./rxjs-marbles.js";

// The types of rxjs say that it exists, and leave that to the program.
Symbol.observable ??= Symbol("observable");

export function misuse({ take }) {
  take("1");
}

/** An observer that writes into `log`. */
function into(log) {
  return {
    next: (value) => log.push(value),
    error: (error) => log.push(`${error}`),
    complete: () => log.push("done"),
  };
}

function collect(source) {
  const log = [];
  return new Promise((resolve) => source.subscribe(into(log)).add(() => resolve(log)));
}

function sources(rx) {
  async function* letters() {
    yield* "ab";
  }
  const inputs = () => [
    [1, 2],
    "ab",
    new Set([1]),
    Promise.resolve(1),
    letters(),
    { length: 1, 0: "a" },
    new Blob(["a"]).stream(),
    { [Symbol.observable]: () => rx.of(1) },
  ];
  const all = (...list) => Promise.all(list.map(collect));
  return {
    from: () => all(...inputs().map((input) => rx.from(input))),
    scheduled: () => all(...inputs().map((input) => rx.scheduled(input, rx.asapScheduler))),
    creation: () =>
      all(
        rx.of(1, 2),
        rx.range(3, 2),
        rx.EMPTY,
        rx.throwError(() => new Error("no")),
        rx.defer(() => [1]),
        rx.iif(() => false, [1], [2]),
        rx.pairs({ a: 1 }),
      ),
    generate: () =>
      all(
        rx.generate(
          0,
          (n) => n < 3,
          (n) => n + 1,
        ),
        rx.generate({
          initialState: 1,
          condition: (n) => n < 9,
          iterate: (n) => n * 2,
          scheduler: rx.queueScheduler,
        }),
      ),
    joins: () =>
      all(
        rx.forkJoin([rx.of(1), Promise.resolve(2)]),
        rx.forkJoin({ a: rx.of(1) }),
        rx.combineLatest({ a: rx.of(1), b: rx.of(2, 3) }),
        rx.zip([1, 2], "ab"),
        rx.concat([1], [2]),
        rx.merge([1], [2], 1),
        rx.race([rx.NEVER, rx.of(1)]),
        rx.onErrorResumeNext(
          rx.throwError(() => 1),
          [2],
        ),
        ...rx.partition([1, 2, 3], (n) => n > 1),
      ),
    callbacks: () =>
      all(
        rx.bindCallback((n, done) => done(n, 2))(1),
        rx.bindNodeCallback((done) => done(new Error("no")))(),
      ),
    async using() {
      const log = [];
      return [
        await collect(
          rx.using(
            () => ({ unsubscribe: () => log.push("freed") }),
            () => [1],
          ),
        ),
        log,
      ];
    },
    events() {
      const target = new EventTarget();
      const pattern = rx.fromEventPattern(
        (handler) => target.addEventListener("a", handler),
        (handler) => target.removeEventListener("a", handler),
      );
      const result = collect(
        rx.merge(rx.fromEvent(target, "a"), pattern).pipe(
          rx.map((event) => event.type),
          rx.take(2),
        ),
      );
      target.dispatchEvent(new Event("a"));
      return result;
    },
    promises: () =>
      Promise.all([
        rx.firstValueFrom(rx.of(1, 2)),
        rx.lastValueFrom(rx.EMPTY, { defaultValue: 0 }),
        rx.lastValueFrom(rx.EMPTY).catch(String),
        rx.of(1).toPromise(),
        rx.of(1).forEach(() => {}),
      ]),
    notifications: () =>
      all(
        ...[
          rx.Notification.createNext(1),
          rx.Notification.createError("no"),
          rx.Notification.createComplete(),
        ].map((each) => each.toObservable()),
      ),
    helpers: () => [
      rx.isObservable(rx.EMPTY),
      rx.isObservable({}),
      rx.pipe(rx.identity, String)(1),
      rx.noop(),
    ],
  };
}

function subjects(rx) {
  const makers = {
    Subject: () => new rx.Subject(),
    BehaviorSubject: () => new rx.BehaviorSubject(0),
    ReplaySubject: () => new rx.ReplaySubject(2),
    AsyncSubject: () => new rx.AsyncSubject(),
  };
  const exercise = (make) => () =>
    [(subject) => subject.complete(), (subject) => subject.error("no")].map((end) => {
      const [subject, logs] = [make(), [[], [], []]];
      const first = subject.subscribe(into(logs[0]));
      [1, 2, 3].forEach((value) => subject.next(value));
      subject.asObservable().subscribe(into(logs[1]));
      first.unsubscribe();
      rx.of(4).subscribe((value) => subject.next(value));
      end(subject);
      subject.subscribe(into(logs[2]));
      return [logs, subject.observed];
    });
  return {
    ...Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, exercise(make)])),
    "a subject of void"() {
      const [subject, log] = [new rx.Subject(), []];
      subject.subscribe(into(log));
      subject.next();
      return log;
    },
    "a subject as an observer"() {
      const subject = new rx.ReplaySubject();
      rx.of(1, 2).subscribe(subject);
      return collect(subject.pipe(rx.map((n) => n * 2)));
    },
    connectable() {
      const source = rx.connectable(rx.of(1, 2));
      const result = collect(source);
      source.connect();
      return result;
    },
    teardown() {
      const log = [];
      const parent = new rx.Subscription(() => log.push("parent"));
      const child = new rx.Subscription(() => log.push("removed"));
      parent.add(child);
      parent.remove(child);
      parent.add(new rx.Observable(() => () => log.push("source")).subscribe());
      parent.add(() => JSON.parse("{"));
      try {
        parent.unsubscribe();
      } catch (error) {
        log.push(error.name, error.errors.length);
      }
      return [log, parent.closed];
    },
  };
}

function schedulers(rx) {
  const count = (scheduler, delay) => () =>
    new Promise((resolve) => {
      const log = [];
      scheduler.schedule(() => log.push("cancelled"), 5).unsubscribe();
      scheduler.schedule(
        function (n) {
          log.push(n);
          if (n < 3) this.schedule(n + 1, delay);
          else resolve(log);
        },
        delay,
        0,
      );
    });
  return {
    queueScheduler: count(rx.queueScheduler, 0),
    asapScheduler: count(rx.asapScheduler, 0),
    asyncScheduler: count(rx.asyncScheduler, 1),
    "real timers": () =>
      collect(rx.concat(rx.timer(1), rx.interval(1).pipe(rx.take(3)), rx.timer(new Date(0)))),
    VirtualTimeScheduler() {
      const [scheduler, log] = [new rx.VirtualTimeScheduler(), []];
      rx.interval(10, scheduler).pipe(rx.take(3), rx.timestamp(scheduler)).subscribe(into(log));
      scheduler.flush();
      return log;
    },
  };
}

export function scenarios(rx) {
  return { ...sources(rx), ...subjects(rx), ...schedulers(rx), ...marbleScenarios(rx) };
}
