import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { findBinary, type Places } from "../src/binary";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "ccg-binary-"));
after(() => {
  fs.rmSync(root, { recursive: true });
});

function program(folder: string, mode = 0o755): string {
  const file = path.join(root, folder, process.platform === "win32" ? "ccg.exe" : "ccg");
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, "", { mode });
  return file;
}

const [bundled, installed, own] = [program("extension/bin", 0o644), program("installed"), program("own")];
const everywhere: Places = {
  setting: "",
  extension: path.join(root, "extension"),
  home: root,
  searchPath: [root, path.dirname(installed)].join(path.delimiter),
};

test("the setting comes first, then the bundled program, then PATH", () => {
  assert.equal(findBinary({ ...everywhere, setting: own }), own);
  assert.equal(findBinary(everywhere), bundled);
  assert.equal(findBinary({ ...everywhere, extension: root }), installed);
});

test("the setting may start with ~, or be the bare name", () => {
  assert.equal(findBinary({ ...everywhere, setting: own.replace(root, "~") }), own);
  assert.equal(findBinary({ ...everywhere, setting: "ccg" }), installed);
});

test("the bundled program is made runnable", () => {
  fs.accessSync(findBinary(everywhere), fs.constants.X_OK);
});

test("a wrong setting is explained, not passed over", () => {
  assert.throws(() => findBinary({ ...everywhere, setting: path.join(root, "gone") }), /gone”, which does not exist/);
  assert.throws(() => findBinary({ ...everywhere, setting: root }), /is not a program/);
});

test("nothing is found relative to the open folder", () => {
  const relative = path.relative(process.cwd(), own);
  assert.throws(() => findBinary({ ...everywhere, setting: relative }), /is a relative path/);
  assert.throws(
    () => findBinary({ ...everywhere, extension: root, searchPath: path.dirname(relative) }),
    /not found on PATH.*go install.*ccg\.serverPath/,
  );
});
