/** Computes an answer once for each subject, and forgets it with the subject. */
export function memoized<Subject extends object, T>(compute: (subject: Subject) => T): (subject: Subject) => T {
  const answers = new WeakMap<Subject, T>();
  return (subject) => {
    if (!answers.has(subject)) answers.set(subject, compute(subject));
    return answers.get(subject) as T;
  };
}

/** Computes an answer once for each key within a context, such as each node of a tree. */
export function memoizedIn<Context extends object, Key, T>(
  compute: (context: Context, key: Key) => T,
): (context: Context, key: Key) => T {
  const answersIn = memoized<Context, Map<Key, T>>(() => new Map());
  return (context, key) => {
    const answers = answersIn(context);
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as T;
    const answer = compute(context, key);
    answers.set(key, answer);
    return answer;
  };
}
