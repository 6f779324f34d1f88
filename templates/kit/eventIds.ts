/** The id under which the reporter filed each error, for a user to quote. */
export const eventIds = new WeakMap<object, string>();
