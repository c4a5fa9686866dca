/** What the reader asked the preview to show. */
export interface Choices {
  solve: boolean;
  around?: string;
}

export type ToWebview =
  /** A new subject is fitted to the window afresh. */
  | { type: "drawing"; svg: string; subject: string }
  | { type: "status"; choices: Choices; busy: boolean; fault?: string };

export type FromWebview = { type: "ready" } | { type: "reveal"; line: number } | { type: "choose"; choices: Choices };
