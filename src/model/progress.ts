/** Told how far a long step has come. */
export type Progress = (step: string, done: number, total: number) => void;

export const silently: Progress = () => undefined;
