import type { Choices, FromWebview, ToWebview } from "../src/messages";
import { Stage } from "./stage";

const editor = acquireVsCodeApi();
const stage = new Stage(element("stage"), element("sheet"));
const solve = element("solve") as HTMLInputElement;
let choices: Choices = { solve: false };
let subject = "";

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

function post(message: FromWebview): void {
  editor.postMessage(message);
}

/** Reads an attribute of the part of the drawing that an event hit. */
function attributeAt(event: Event, name: string): string | undefined {
  return (event.target as Element).closest(`[${name}]`)?.getAttribute(name) ?? undefined;
}

function receive(message: ToWebview): void {
  if (message.type === "drawing") {
    stage.show(message.svg);
    if (message.subject !== subject) stage.fit();
    subject = message.subject;
    return;
  }
  choices = message.choices;
  solve.checked = choices.solve;
  element("whole").hidden = choices.around === undefined;
  const status = element("status");
  status.textContent = message.fault ?? (message.busy ? (choices.solve ? "Solving…" : "Drawing…") : "");
  document.body.classList.toggle("busy", message.busy);
  document.body.classList.toggle("stale", message.fault !== undefined);
}

element("in").addEventListener("click", stage.zoomIn);
element("out").addEventListener("click", stage.zoomOut);
element("fit").addEventListener("click", stage.fit);
element("whole").addEventListener("click", () => {
  post({ type: "choose", choices: { solve: choices.solve } });
});
solve.addEventListener("change", () => {
  post({ type: "choose", choices: { ...choices, solve: solve.checked } });
});
element("sheet").addEventListener("click", (event) => {
  const line = attributeAt(event, "data-line");
  if (line !== undefined) post({ type: "reveal", line: Number(line) });
});
element("sheet").addEventListener("dblclick", (event) => {
  const around = attributeAt(event, "data-vertex");
  if (around !== undefined) post({ type: "choose", choices: { ...choices, around } });
});
window.addEventListener("message", (event: MessageEvent<ToWebview>) => {
  receive(event.data);
});
post({ type: "ready" });
