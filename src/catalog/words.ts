/** The words of a list that has white space between them. */
export const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));
