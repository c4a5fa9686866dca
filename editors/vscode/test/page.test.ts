import assert from "node:assert/strict";
import { test } from "node:test";
import { page } from "../src/page";

const policy = (): string => /Content-Security-Policy" content="([^"]+)"/.exec(page("a.js", "a.css"))?.[1] ?? "";

test("the content policy allows nothing without the nonce", () => {
  assert.match(policy(), /^default-src 'none';/);
  for (const directive of policy().split("; ")) assert.match(directive, /^[a-z-]+ '(none|nonce-[\w-]{22,})'$/);
});

test("each page has its own nonce", () => {
  assert.notEqual(policy(), policy());
});
