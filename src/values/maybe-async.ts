/** Most rule sets need nothing asynchronous, and an order then costs no promise at all. */
export type MaybeAsync<T> = T | Promise<T>;

export function after<A, B>(first: MaybeAsync<A>, next: (value: A) => MaybeAsync<B>): MaybeAsync<B> {
  return first instanceof Promise ? first.then(next) : next(first);
}
