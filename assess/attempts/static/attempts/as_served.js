// The exam page before any widget has changed it. It must be loaded before them.

const root = document.documentElement;

/** If the page came from the device's copy, the notes that were kept with it. Otherwise null. */
export const KEPT = root.dataset.kept ? JSON.parse(decodeURIComponent(root.dataset.kept)) : null;
delete root.dataset.kept;

export const AS_SERVED = root.outerHTML;
