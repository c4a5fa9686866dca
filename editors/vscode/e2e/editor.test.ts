import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import type { Locator } from "playwright-core";
import { retry, Workbench } from "./workbench";

const example = "timetable.ccg";

test("the extension, installed in VS Code", async (t) => {
  // If the workspace could choose the server, nothing below would work.
  const workbench = await Workbench.start({
    ".vscode/settings.json": JSON.stringify({ "ccg.serverPath": "/no/such/ccg" }),
  });
  t.after(() => workbench.stop());
  const { page, preview } = workbench;
  const lines = fs.readFileSync(path.join(workbench.folder, example), "utf8").split("\n");
  const squiggles = page.locator(".squiggly-warning");
  const vertex = (name: string): Locator => preview.locator(`.vertex[data-vertex="${name}"]`);

  // Each step builds on the one before, so the first failure ends the run.
  let failed = false;
  const step = (name: string, body: () => Promise<void>): Promise<void> =>
    t.test(name, { skip: failed }, async () => {
      try {
        await body();
      } catch (error) {
        failed = true;
        await page.screenshot({ path: path.join(__dirname, "failure.png") });
        throw error;
      }
    });

  await step("underlines the conflicts of an example", async () => {
    await workbench.open(example);
    await squiggles.first().waitFor();
  });

  await step("draws them in the preview", async () => {
    await workbench.run("ccg: Open Preview to the Side");
    await preview.locator(".vertex.conflict").first().waitFor();
    assert.equal(await preview.locator(".edge.unstable").count(), 0);
  });

  await step("ends them with the quick fix, in the text and in the preview", async () => {
    const before = await vertex("patel").locator("circle").last().getAttribute("cx");
    await workbench.focus(example);
    await workbench.findQuickFix(/^Colour optimally/);
    await page.keyboard.press("Enter");
    await squiggles.first().waitFor({ state: "detached" });
    await page.getByRole("button", { name: "No Problems" }).waitFor();
    await preview.locator(".edge.unstable").first().waitFor({ state: "attached" });
    assert.equal(await preview.locator(".vertex.conflict").count(), 0);
    assert.equal(await vertex("patel").locator("circle").last().getAttribute("cx"), before);
  });

  await step("jumps to the line of what is clicked", async () => {
    await vertex("silva").locator("circle").last().click();
    const line = lines.findIndex((text) => text.includes("silva")) + 1;
    await page.locator(".statusbar-item", { hasText: `Ln ${line},` }).waitFor();
  });

  await step("pans and zooms", async () => {
    const box = async (): Promise<{ x: number; y: number; width: number }> =>
      (await preview.locator("#sheet").boundingBox()) ?? assert.fail("the drawing is not shown");
    const fitted = await box();
    await page.mouse.move(fitted.x + 10, fitted.y + 10);
    await page.mouse.down();
    await page.mouse.move(fitted.x + 60, fitted.y + 10, { steps: 3 });
    await page.mouse.up();
    await retry(async () => {
      assert.equal(Math.round((await box()).x - fitted.x), 50);
    });
    await page.mouse.wheel(0, -200);
    await retry(async () => {
      assert.ok((await box()).width > fitted.width);
    });
    await preview.getByRole("button", { name: "Fit" }).click();
    assert.deepEqual(await box(), fitted);
  });

  await step("draws around a vertex, and the whole graph again", async () => {
    await vertex("lindqvist").locator("rect").dblclick();
    await vertex("silva").waitFor({ state: "detached" });
    await preview.getByRole("button", { name: "Show the whole graph" }).click();
    await vertex("silva").waitFor();
  });

  await step("follows unsaved typing after a restart, and keeps names as text", async () => {
    await workbench.run("ccg: Restart Language Server");
    await workbench.focus(example);
    await page.keyboard.press("Control+End");
    await page.keyboard.insertText('\nzed -- "<b>bold</b>" : monday\nzed -- yan : friday * 2\n');
    await squiggles.first().waitFor();
    await preview.locator("text", { hasText: "<b>bold</b>" }).waitFor();
  });

  await step("colours from the command palette", async () => {
    await workbench.run("ccg: Colour (Keep Annotations)");
    await squiggles.first().waitFor({ state: "detached" });
    await preview.locator("title", { hasText: "zed = friday" }).waitFor({ state: "attached" });
  });

  await step("redraws for a dark theme", async () => {
    await workbench.run("Preferences: Toggle between Light/Dark Themes");
    await preview.locator('.paper[fill="#1f1f1f"]').waitFor();
  });

  await step("says what to do when the program is missing", async () => {
    workbench.setMachineSettings({ "ccg.serverPath": path.join(workbench.folder, "gone") });
    await page.locator(".notification-list-item", { hasText: /Cannot start ccg.*gone.*does not exist/ }).waitFor();
  });
});
