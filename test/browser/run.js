// `npm run test:browser`. These need Chromium, so they are not part of `npm test`.
import "./playground.js";
import "./policy.js";
