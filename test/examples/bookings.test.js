import { join } from "node:path";
import { cli, node, root } from "../support/project.js";

const booking = { room: "attic", day: "2030-01-31", hours: [9, 11], guests: [{ name: "A" }] };

test("the service is checked by the types of its model", () => {
  const exchanges = [
    [{ action: "book", booking }, 200, { ...booking, id: 1 }],
    [{ action: "book", booking: { ...booking, hours: [10, 12] } }, 409, /taken by booking 1/],
    [
      { action: "book", booking: { ...booking, room: "roof" } },
      400,
      /request\.booking\.room must be .*, got string "roof"/,
    ],
    [
      { action: "book", booking: { ...booking, guests: [{}] } },
      400,
      /guests\[0\]\.name must be string/,
    ],
    [{ action: "change", id: 1, changes: { hours: [9] } }, 400, /changes\.hours must be/],
    [
      { action: "change", id: 1, changes: { hours: [8, 9] } },
      200,
      { ...booking, id: 1, hours: [8, 9] },
    ],
    [{ action: "list", room: "cellar" }, 200, []],
    [{ action: "cancel" }, 400, /request\.action must be "book" \| "change" \| "list"/],
  ];
  const input = exchanges.map(([request]) => JSON.stringify(request)).join("\n");
  const { stdout, stderr } = node([cli, "run", "main.ts"], join(root, "examples/bookings"), {
    input,
  });
  expect(stderr).toBe("");
  expect(stdout.trimEnd().split("\n").map(JSON.parse)).toEqual(
    exchanges.map(([, status, body]) => ({
      status,
      body: body instanceof RegExp ? expect.stringMatching(body) : body,
    })),
  );
});
