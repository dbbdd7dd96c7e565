import { parserEntries, toolsBuild } from "../../scripts/builds.js";

export default toolsBuild(parserEntries);
