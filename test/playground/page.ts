import { text } from "node:stream/consumers";
import { expect } from "vitest";

export const MARKUP = "<img src=x onerror=alert(1)>";

/** Waits for the circles to be at rest and measured, and for them to be painted. */
export async function answered(page) {
  await painted(page);
  await page.waitForSelector("[data-measured=true]", { state: "attached" });
  await painted(page);
}

/** An expectation that is tried until it holds, however slow the machine. */
export function eventually(read) {
  return expect.poll(read, { timeout: 30_000 });
}

export function painted(page) {
  return page.evaluate(() => new Promise((go) => requestAnimationFrame(() => setTimeout(go))));
}

/** The text of an element, once it has some. */
export function textOf(page, id) {
  return page.textContent(`#${id}:not(:empty)`);
}

export async function figureOf(page, id) {
  return Number.parseFloat(await textOf(page, id));
}

export function click(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** Presses each of the keys, which are parted by spaces. */
export async function press(page, keys) {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
}

/** Fills in text boxes by their labels, and presses Enter in the last. */
export async function type(page, texts) {
  for (const [name, value] of Object.entries(texts)) {
    await page.getByLabel(name).and(page.locator("input:not([type=radio])")).last().fill(value);
  }
  await page.keyboard.press("Enter");
}

export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), click(page, button)]);
  return { name: file.suggestedFilename(), body: await text(await file.createReadStream()) };
}

export async function savedJob(page) {
  return JSON.parse((await download(page, "Save job")).body);
}

/** The layout on show, as [x, y, r]. */
export async function circlesOf(page) {
  const [, ...rows] = (await download(page, "Download CSV")).body.trim().split("\n");
  return rows.map((row) => row.split(",", 3).map(Number));
}

export async function copied(page, button) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await click(page, button);
  let copy = "";
  while (copy === "") copy = await page.evaluate(() => navigator.clipboard.readText());
  return copy;
}

/** Drops a file on the page. `content` is text or bytes. `use` answers the question of what it is for. */
export async function drop(page, name, content, use?) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  if (use) await page.getByRole("dialog").getByText(use, { exact: true }).click();
}

/** Waits for the job to bear a name, and for its answer. */
export async function opened(page, name) {
  await page.getByRole("heading", { name, exact: true }).waitFor();
  await answered(page);
}

/**
 * Reads the canvas: the box round the opaque pixels, which as a rule are the region's, and the shares
 * of them that are coral, as gaps and missed demand are, and amber, as spill is.
 */
export async function pictureOf(page) {
  await painted(page);
  return page.$eval("#picture", (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let [left, top, right, bottom, opaque, coral, amber] = [Infinity, Infinity, 0, 0, 0, 0, 0];
    for (let k = 0; k < data.length; k += 4) {
      if (data[k + 3] < 250) continue;
      const [x, y] = [(k / 4) % canvas.width, Math.floor(k / 4 / canvas.width)];
      [left, right] = [Math.min(left, x), Math.max(right, x)];
      [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
      opaque++;
      if (data[k] > data[k + 1] + 60) coral++;
      else if (data[k + 1] > data[k + 2] + 60) amber++;
    }
    const { x, y } = canvas.getBoundingClientRect();
    const [width, height] = [right - left, bottom - top];
    return {
      left: x + left,
      top: y + top,
      width,
      height,
      coral: coral / opaque,
      amber: amber / opaque,
    };
  });
}
