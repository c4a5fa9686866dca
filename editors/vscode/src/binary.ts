import * as fs from "node:fs";
import * as path from "node:path";

/** The places where the ccg program may be. */
export interface Places {
  /** The user's ccg.serverPath. */
  setting: string;
  extension: string;
  home: string;
  /** The value of PATH. */
  searchPath: string;
}

const program = process.platform === "win32" ? "ccg.exe" : "ccg";

/**
 * Returns the full path of ccg, or throws an error that says what to do.
 * Relative paths are never tried: they would let the open folder supply the program.
 */
export function findBinary(places: Places): string {
  const setting = places.setting.trim();
  if (setting !== "" && setting !== "ccg") return chosen(setting.replace(/^~(?=[/\\])/, () => places.home));

  const bundled = path.join(places.extension, "bin", program);
  if (isFile(bundled)) {
    if (!isRunnable(bundled)) fs.chmodSync(bundled, 0o755); // a package made on Windows has no modes
    if (setting === "") return bundled;
  }
  const found = places.searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, program))
    .find(isRunnable);
  if (found !== undefined) return found;
  throw new Error(
    "The ccg program was not found on PATH. Run “go install ./cmd/ccg” in a clone of ccg, " +
      "or set ccg.serverPath to the program’s full path.",
  );
}

function chosen(file: string): string {
  const refuse = (fault: string): Error =>
    new Error(
      `ccg.serverPath is “${file}”, which ${fault}. Give the full path of the ccg program, or clear the setting.`,
    );
  if (!path.isAbsolute(file)) throw refuse("is a relative path");
  if (!fs.existsSync(file)) throw refuse("does not exist");
  if (!isRunnable(file)) throw refuse("is not a program");
  return file;
}

function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

function isRunnable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return isFile(file);
  } catch {
    return false;
  }
}
