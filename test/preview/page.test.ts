import { expect, test } from "vitest";
import { run } from "../support/project.js";
import { choose, inBrowser, listed, openPreview, soon, textOf } from "./browser.js";
import { manyOrders } from "./many-orders.mjs";
import { liveResults, PREVIEW, shop } from "./shop.js";

const section = (page, name) => page.locator(".overview section", { has: page.getByRole("heading", { name }) });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

inBrowser("the page", () => {
  test("shows the counts, the held orders first, the classes and the batches", async () => {
    const page = await openPreview(shop());
    await textOf(page.getByRole("group", { name: "Orders by outcome" })).toBe("7 Ready 1 Held 1 Skipped");
    await textOf(section(page, "Held")).toMatch(/fraud check 1 order 1007 the payment .* To mend: take the tag/);
    await textOf(section(page, "Mail classes")).toContain("Priority Mail 4 Media Mail 1");
    await textOf(section(page, "Batches")).toMatch(
      /005-military.xml 1 label TEST MailClass PRIORITY .* Batch military/,
    );
    await listed(page).toEqual(["1007", "1001", "1002", "1003", "1004", "1005", "1006", "1008", "1009"]);
    await textOf(page.getByRole("figure")).toContain("HELD: THIS LABEL WILL NOT PRINT");
  });

  const conditions = { all: [{ fact: "id", operator: "equal", value: "1001" }] };
  const oneLive = {
    version: 1,
    rules: [{ name: "live", conditions, event: { type: "set", params: { "DAZzle.Test": "NO" } } }],
  };
  test.each([
    [[], "TEST Printing these labels buys no postage"],
    [["--live"], "LIVE Printing buys real postage for 7 labels"],
    [["-r", "live.json"], "LIVE AND TEST Printing buys real postage for 1 label; 6 are tests"],
  ])("with %j says %s", async (flags, words) => {
    const page = await openPreview(shop({ "live.json": oneLive }), flags);
    await textOf(page.locator(".run")).toBe(words);
  });

  test("draws an order's label, customs lines, options and XML", async () => {
    const page = await openPreview(shop());
    const panel = await choose(page, "1005");
    await textOf(panel).toMatch(/PREVIEW NO POSTAGE .* 3 lb 4 oz .* Zoe Example 90 Rue Exemple .* Canada/);
    await textOf(panel).toMatch(/Customs form .* Ceramic mug HS 691200 .* 3 27 37.50 .* Total \$75.50/);
    const { width, height } = await page.getByRole("figure").boundingBox();
    expect(width / height).toBeCloseTo(4 / 6);
    await textOf(await choose(page, "1003", "Options")).toContain(
      "MailClass PRIORITYEXPRESS rush beat “books”: MEDIAMAIL",
    );
    await textOf(await choose(page, "1004", "XML")).toContain("<ToCompany>Salt &amp; Pepper Example Cafe</ToCompany>");
    await textOf(await choose(page, "1008")).toContain("No label");
  });

  test("filters by rule, class, batch and cause, and searches", async () => {
    const page = await openPreview(shop());
    await press(page, "books");
    await listed(page).toEqual(["1002", "1003"]);
    await press(page, "books won for 1 order");
    await listed(page).toEqual(["1002"]);
    await press(page, "Priority Mail 4");
    await page.getByText("No order matches").waitFor();
    await press(page, "Remove the filter books won");
    await page.getByRole("button", { name: "005-military.xml" }).click();
    await listed(page).toEqual(["1006"]);
    await press(page, "fraud check 1 order");
    await press(page, "Clear the search and filters");
    await page.getByRole("searchbox").fill("ZOE bowl");
    await listed(page).toEqual(["1005"]);
    await textOf(page.locator(".order h2")).toBe("Order 1005");
  });

  test("shows each order's state, tracking number and postage as status does", async () => {
    const cwd = shop();
    const results = liveResults(cwd, "--reject", "#1004").slice(0, 2);
    const statuses = run(["status", ...results, ...PREVIEW.slice(2), "--json"], { cwd }).json();
    const { tracking, postage } = statuses.find(({ order }) => order === "1001");
    const page = await openPreview(cwd, ["--live", "--results", ...results]);
    await textOf(section(page, "Results")).toMatch(/\$0.03 of postage bought Shipped 3 No result 3 Unknown 1/);
    await textOf(page.getByRole("option").nth(1)).toContain("1004 Kim Example Unknown");
    await page.getByRole("searchbox").fill(tracking);
    await textOf(page.locator(".order dl")).toBe(`Result Shipped Tracking number ${tracking} Postage $${postage}`);
  });

  test("works by keyboard", async () => {
    const page = await openPreview(shop());
    for (const key of ["/", "m", "u", "g", "Enter", "ArrowDown"]) await page.keyboard.press(key);
    await textOf(page.locator(".order h2")).toBe("Order 1005");
    for (const key of ["Enter", "Tab", "ArrowLeft"]) await page.keyboard.press(key);
    await textOf(page.getByRole("tabpanel", { name: "XML" })).toContain("<ToCity>Ottawa</ToCity>");
    for (const key of ["Escape", "End"]) await page.keyboard.press(key);
    await textOf(page.getByRole("option", { selected: true })).toContain("1006");
  });

  test("fits a narrow window, in the dark too", async () => {
    const page = await openPreview(shop(), [], { viewport: { width: 320, height: 640 }, colorScheme: "dark" });
    const tooWide = () =>
      [...document.querySelectorAll("html, .pane")].filter((box) => box.scrollWidth > box.clientWidth).length;
    await press(page, "Priority Intl 1");
    for (const tab of ["Label", "Options", "XML"]) {
      await choose(page, "1005", tab);
      expect(await page.evaluate(tooWide)).toBe(0);
      expect(await page.getByRole("listbox").count()).toBe(0);
      await press(page, "Orders");
    }
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(21, 23, 27)");
  });

  test("keeps markup in an order as text", async () => {
    const markup = "</script><!--<img src=x onerror=alert(1)>";
    const [order] = manyOrders(1);
    const to = { ...order.to, name: markup, company: "a\u2028b" };
    const items = [{ ...order.items[0], description: markup }];
    const orders = [
      { ...order, id: markup, to, items },
      { ...order, to: { ...to, postalCode: `${markup}\u202e` } },
    ];
    const page = await openPreview(shop({ "orders.json": orders }));
    await textOf(section(page, "Held")).toContain(`"${markup}"`);
    await textOf(await choose(page, markup)).toContain(markup);
    await textOf(await choose(page, markup, "Options")).toContain(`ToName ${markup}`);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("draws only the rows in sight of 20,000, and reaches the last", async () => {
    const orders = manyOrders(20_000);
    const page = await openPreview(shop({ "orders.json": orders }));
    await page.getByRole("listbox").press("End");
    await textOf(page.getByRole("figure")).toContain(orders.at(-1).to.name);
    expect(await page.getByRole("option").count()).toBeLessThan(40);
    await page.getByRole("listbox").evaluate((list) => list.scrollTo(0, list.scrollHeight / 2));
    await soon(() => page.locator('[aria-posinset="10001"]').isVisible()).toBe(true);
    expect(await page.getByRole("option").count()).toBeLessThan(40);
  });
});
