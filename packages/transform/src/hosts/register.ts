/** `funq/register`: `node --import funq/register app.js`. */
import { installHooks } from "./node/install.ts";

installHooks();
