/** Hears the name of the step that is about to begin. `long` says that the step may take a while in silence. */
export type OnProgress = (step: string, long?: boolean) => void;
