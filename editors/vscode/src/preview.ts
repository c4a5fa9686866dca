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
  private uri?: vscode.Uri;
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
    const followEditor = (): void => {
      const document = vscode.window.activeTextEditor?.document;
      if (document?.languageId === "ccg") this.follow(document.uri);
    };
    this.listeners = vscode.Disposable.from(
      server.onDidStart(redraw),
      vscode.window.onDidChangeActiveColorTheme(redraw),
      vscode.window.onDidChangeActiveTextEditor(followEditor),
      vscode.workspace.onDidOpenTextDocument(followEditor), // a change of language reopens a file
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (this.shows(document.uri) && contentChanges.length > 0) redraw();
      }),
    );
  }

  show(document: vscode.TextDocument): void {
    this.panel ??= this.open();
    this.panel.reveal(undefined, true);
    this.follow(document.uri);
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
      this.panel = this.uri = undefined;
    });
    return panel;
  }

  private shows(uri: vscode.Uri): boolean {
    return uri.toString() === this.uri?.toString();
  }

  private follow(uri: vscode.Uri): void {
    if (!this.panel || this.shows(uri)) return;
    this.uri = uri;
    this.choices = { solve: this.choices.solve };
    this.panel.title = `Preview ${path.posix.basename(uri.path)}`;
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
    if (!this.uri) return;
    const shown = vscode.window.visibleTextEditors.find((editor) => this.shows(editor.document.uri));
    const elsewhere =
      this.panel?.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
    const selection = new vscode.Range(line - 1, 0, line - 1, 0);
    await vscode.window.showTextDocument(this.uri, { viewColumn: shown?.viewColumn ?? elsewhere, selection });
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
    const { uri, choices } = this;
    if (!uri) return;
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const post = (message: ToWebview): void => {
      if (!token.isCancellationRequested) void this.panel?.webview.postMessage(message);
    };
    post({ type: "status", choices, busy: true });
    try {
      // The server knows only the files that are open.
      const document = await vscode.workspace.openTextDocument(uri);
      const { svg } = await this.server.draw(document, choices, token);
      post({ type: "drawing", svg, subject: `${uri.toString()} ${choices.around ?? ""}` });
      post({ type: "status", choices, busy: false });
    } catch (error) {
      post({ type: "status", choices, busy: false, fault: messageOf(error) });
    }
  }
}
