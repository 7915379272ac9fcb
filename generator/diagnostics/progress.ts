/** Names the step that is about to begin. `long` says that it may take a while, with no word in between. */
export type OnProgress = (step: string, long?: boolean) => void;
