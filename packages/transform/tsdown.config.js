import { toolsBuild, transformEntries } from "../../scripts/builds.js";

export default toolsBuild(transformEntries);
