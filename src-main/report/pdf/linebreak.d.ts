declare module 'linebreak' {
  /** Finds where Unicode's line-breaking algorithm lets a line end. */
  export default class LineBreaker {
    constructor(text: string);
    nextBreak(): { position: number; required: boolean } | null;
  }
}
