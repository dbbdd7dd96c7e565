// https://example.org/a is a URL object. The keyword is the scheme, so one plugin serves several.
import { defineKeyword } from "funq/keyword";

export default defineKeyword({
  place: "expression",
  followedBy: /:\/\//,
  expand(context) {
    const rest = context.read(/[^\s,;)\]}]+/);
    const url = context.keyword + rest.text;
    if (!URL.canParse(url)) context.error(`${url} is not a valid URL.`, rest);
    return context.source`new globalThis.URL(${url})`;
  },
});
