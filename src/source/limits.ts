/**
 * Both limits lie far above hand-written code. A file past either is refused before it can use up memory or the stack.
 */
export const MAX_FILE_MEGABYTES = 5;
export const MAX_NESTING = 250;

export const TOO_LARGE = `it is larger than ${MAX_FILE_MEGABYTES} MB. If a tool writes it, put ".generated." in its name or have git ignore it`;
export const TOO_DEEP = `its code is nested more than ${MAX_NESTING} levels deep. Move the inner part to a function of its own`;
