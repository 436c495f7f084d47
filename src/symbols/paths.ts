// What the spelling of a path or a specifier tells.

export const isRelative = (specifier: string): boolean => specifier.startsWith(".");
export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

/** The declaration file that stands beside a project's JavaScript file. */
export const declarationsBeside = (file: string): string | undefined =>
  /\.[cm]?js$/.test(file) ? file.replace(/\.([cm]?)js$/, ".d.$1ts") : undefined;
