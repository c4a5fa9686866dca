import * as path from "node:path";
import * as vscode from "vscode";
import type { Choices, FromWebview, ToWebview } from "./messages";
import { page } from "./page";
import { messageOf, type Server } from "./server";

/** How long typing must pause, in milliseconds, before a new drawing is asked for. */
const pause = 120;

/** One panel that draws whichever .ccg file was last edited. */
export class Preview implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private document?: vscode.TextDocument;
  private choices: Choices = { solve: false };
  private timer?: NodeJS.Timeout;
  private request?: vscode.CancellationTokenSource;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
  ) {
    const redraw = (): void => {
      this.redraw();
    };
    this.listeners = vscode.Disposable.from(
      server.onDidStart(redraw),
      vscode.window.onDidChangeActiveColorTheme(redraw),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.document.languageId === "ccg") this.follow(editor.document);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) redraw();
      }),
    );
  }

  show(document: vscode.TextDocument): void {
    this.panel ??= this.open();
    this.panel.reveal(undefined, true);
    this.follow(document);
  }

  dispose(): void {
    this.listeners.dispose();
    this.panel?.dispose();
  }

  private open(): vscode.WebviewPanel {
    const assets = vscode.Uri.joinPath(this.extensionUri, "dist");
    const panel = vscode.window.createWebviewPanel(
      "ccg.preview",
      "Preview",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [assets], retainContextWhenHidden: true },
    );
    const asset = (name: string): string => panel.webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
    panel.webview.html = page(asset("webview.js"), asset("styles.css"));
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    panel.onDidDispose(() => {
      this.cancel();
      this.panel = this.document = undefined;
    });
    return panel;
  }

  private follow(document: vscode.TextDocument): void {
    if (!this.panel || document === this.document) return;
    this.document = document;
    this.choices = { solve: this.choices.solve };
    this.panel.title = `Preview ${path.posix.basename(document.uri.path)}`;
    this.redraw();
  }

  private async receive(message: FromWebview): Promise<void> {
    if (message.type === "reveal") {
      await this.reveal(message.line);
      return;
    }
    if (message.type === "choose") this.choices = message.choices;
    this.redraw();
  }

  private async reveal(line: number): Promise<void> {
    const { document } = this;
    if (!document) return;
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    const elsewhere = this.panel?.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
    const selection = document.lineAt(Math.min(line, document.lineCount) - 1).range;
    await vscode.window.showTextDocument(document.uri, { viewColumn: shown?.viewColumn ?? elsewhere, selection });
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
  }

  private redraw(): void {
    this.cancel();
    this.timer = setTimeout(() => void this.draw(), pause);
  }

  /** A failure leaves the last drawing in place, under the reason. */
  private async draw(): Promise<void> {
    const { document, choices } = this;
    if (!document) return;
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const post = (message: ToWebview): void => {
      if (!token.isCancellationRequested) void this.panel?.webview.postMessage(message);
    };
    post({ type: "status", choices, busy: true });
    try {
      // The server knows only the files that are open.
      if (document.isClosed) this.document = await vscode.workspace.openTextDocument(document.uri);
      const { svg } = await this.server.draw(document, choices, token);
      post({ type: "drawing", svg, subject: `${document.uri.toString()} ${choices.around ?? ""}` });
      post({ type: "status", choices, busy: false });
    } catch (error) {
      post({ type: "status", choices, busy: false, fault: messageOf(error) });
    }
  }
}
