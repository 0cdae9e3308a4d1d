/** The kinds of doubt that only pfd-contour and bss-border can have. */
export const BORDER_KINDS = {};
