/** What would keep Node from running the output of `funq build`. */
export const outputErrors = {
  output_format: (type: "module" | "commonjs", cause: string, extension: string): string =>
    type === "commonjs"
      ? `The package.json of the output has "type": "commonjs", but ${cause} cannot work in CommonJS. Give this file the extension ${extension}, or set "type": "module".`
      : `The package.json of the output has "type": "module", but ${cause} works only in CommonJS. Give this file the extension ${extension}, or use import and export.`,
  output_syntax: (syntax: string, fix: string): string =>
    `The output keeps this file's ${syntax}, which Node cannot run. ${fix}`,
  import_missing: (specifier: string): string =>
    `${JSON.stringify(specifier)} names no file, so Node cannot load the output. Correct the path, or make that file before the build.`,
  import_not_built: (specifier: string, file: string): string =>
    `${JSON.stringify(specifier)} is the source ${JSON.stringify(file)}, which this build leaves out. Build a folder that holds both files, or import its compiled form.`,
};
