// Stands in for the modules of Node that the compiler imports: a machine with one empty folder.
export const isAbsolute = (path) => path.startsWith("/");
export const join = (...parts) => parts.join("/").replace(/\/+/g, "/");
export const resolve = (...parts) => join("/", ...parts);
export const dirname = () => "/";
export const relative = (_from, to) => to.replace(/^\//, "");
export const basename = (path) => path.slice(path.lastIndexOf("/") + 1);

export const extname = (path) => /\.\w+$/.exec(path)?.[0] ?? "";

export const readdirSync = () => [];
export const existsSync = () => false;
export const statSync = () => undefined;

function unavailable() {
  throw new Error("The playground has no files.");
}

export { unavailable as createRequire, unavailable as isUtf8, unavailable as readFileSync };
