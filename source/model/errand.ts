// The explorer imports and removes by running those commands. This is what passes between them, beside the output.

/** Set for the command. Other parents, such as process managers, open a channel too. */
export const errandVariable = 'SUBWAY_TUI_ERRAND';

/** A `question` is answered with a line of text, and a `confirmation` with "y". */
export type ErrandNews = {type: 'question' | 'confirmation'} | {type: 'progress'; fraction: number; text: string};
