// Opens a page in Chromium, clicks its button, and prints what it then shows, and its errors.
import { launch } from "../browser/browser.js";

const browser = await launch();
try {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(process.argv[2], { waitUntil: "networkidle" });
  await page.click("button");
  const [good, bad] = await Promise.all(
    ["#good", "#bad:not(:empty)"].map((id) => page.textContent(id)),
  );
  console.log(JSON.stringify({ good, bad, errors }));
} finally {
  await browser.close();
}
