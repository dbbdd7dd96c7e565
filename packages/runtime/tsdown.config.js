import { runtimeBuild } from "../../scripts/builds.js";

export default runtimeBuild("dist");
