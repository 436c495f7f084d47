/** A subject with room for answers. Keeping them there is faster than a weak map, which also keeps each tree alive until a full collection. */
interface Roomy {
  readonly answers?: unknown[];
}

let slots = 0;

/** Computes an answer once for each subject, and forgets it with the subject. */
export function memoized<Subject extends object, T>(compute: (subject: Subject) => T): (subject: Subject) => T {
  const slot = slots++;
  const others = new WeakMap<Subject, T>();
  return (subject) => {
    const { answers } = subject as Roomy;
    if (Array.isArray(answers)) return (answers[slot] ??= compute(subject)) as T;
    if (!others.has(subject)) others.set(subject, compute(subject));
    return others.get(subject) as T;
  };
}

export const roomForAnswers = (): unknown[] => new Array<unknown>(slots).fill(undefined);

/** Stands for the answer `undefined`, which saves a second look-up. */
const NOTHING = Symbol("nothing");

/** Computes an answer once for each key within a context, such as each node of a tree. */
export function memoizedIn<Context extends object, Key, T>(
  compute: (context: Context, key: Key) => T,
): (context: Context, key: Key) => T {
  const answersIn = memoized<Context, Map<Key, T | typeof NOTHING>>(() => new Map());
  return (context, key) => {
    const answers = answersIn(context);
    const known = answers.get(key);
    if (known !== undefined) return (known === NOTHING ? undefined : known) as T;
    const answer = compute(context, key);
    answers.set(key, answer === undefined ? NOTHING : answer);
    return answer;
  };
}

const MAX_NAMES = 4000;

/** Computes an answer once for each recent name. A name is a slice of its file's text, and keeps all of that alive. */
export function memoizedByName<T>(compute: (name: string) => T): (name: string) => T {
  const answers = new Map<string, T>();
  return (name) => {
    const known = answers.get(name);
    if (known !== undefined || answers.has(name)) return known as T;
    if (answers.size >= MAX_NAMES) answers.clear();
    const answer = compute(name);
    answers.set(name, answer);
    return answer;
  };
}
